<* The procedures of other compilers' libraries: jff-algol's, Racket's, and then those of the
   Mathematical Centre in Amsterdam. *>

external
procedure newline(channel);
value channel; integer channel;
  typechar(10);
end

external
procedure space(channel);
value channel; integer channel;
  typechar(32);
end

external
procedure prints(s);
value s; string s;
  outstring(1, s);
end

external
procedure printsln(s);
value s; string s;
begin
  outstring(1, s);
  typechar(10)
end;
end

external
procedure printn(x);
value x; real x;
  putreal(x);
end

external
procedure printnln(x);
value x; real x;
begin
  putreal(x);
  typechar(10)
end;
end

external
procedure NLCR;
  typechar(10);
end

external
procedure SPACE(n);
value n; integer n;
  for n := n step -1 until 1 do typechar(32);
end

external
procedure TAB;
  typechar(9);
end

external
procedure PRINTTEXT(s);
value s; string s;
  outstring(1, s);
end

external
procedure print(x);
value x; real x;
  outreal(1, x);
end

external
<* Writes x with n places before the point and m after it, and then a space. Leading zeros are
   spaces, and the mark stands just before the first digit. If x needs more places, FLOT writes
   it. *>
procedure putfixed(mark, n, m, x);
value mark, n, m, x; integer mark, n, m; real x;
begin
  integer point, shown, k;
  integer array digit(1:16);
  point := gooddigits(abs x, digit);
  rounddigits(digit, point, point + m);
  if digit(1) = 0 then point := 0;
  shown := if point > 0 then point else if m = 0 then 1 else 0;
  if point > n then FLOT(11, 3, x)
  else
  begin
    SPACE(n - shown);
    typechar(mark);
    for k := point - shown + 1 step 1 until point + m do
    begin
      if k = point + 1 then typechar(46);
      typechar(if k < 1 or k > 16 then 48 else 48 + digit(k))
    end;
    typechar(32)
  end
end;
end

external
procedure FIXT(n, m, x);
value n, m, x; integer n, m; real x;
  putfixed(if x < 0 then 45 else 43, n, m, x);
end

external
procedure ABSFIXT(n, m, x);
value n, m, x; integer n, m; real x;
  putfixed(32, n, m, abs x);
end

external
<* Writes a sign, a point, n digits, an exponent of m digits and a space. *>
procedure FLOT(n, m, x);
value n, m, x; integer n, m; real x;
begin
  integer point, k;
  integer array digit(1:16);
  point := gooddigits(abs x, digit);
  rounddigits(digit, point, n);
  typechar(if x < 0 then 45 else 43);
  typechar(46);
  for k := 1 step 1 until n do typechar(if k > 16 then 48 else 48 + digit(k));
  putexponent(point, m);
  typechar(32)
end;
end

external
integer procedure EVEN(n);
value n; integer n;
  EVEN := if n mod 2 = 0 then 1 else -1;
end

external
<* Jensen's device: x is evaluated anew for each i. *>
real procedure SUM(i, a, b, x);
value b; integer i, a, b; real x;
begin
  real total;
  total := 0;
  for i := a step 1 until b do total := total + x;
  SUM := total
end;
end
