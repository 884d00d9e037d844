<* Numbers in and out, and the rest of the Modified Report's environment.

   A real is written from its decimal digits. digit(1:16) holds them, and the number is
   0.d1d2d3... times 10**point. *>

external
<* Stores the first 16 digits of x, which is not negative, and gives the place of the point.

   x is a whole number of 35 bits times a power of two. That number is put into groups of three
   decimal digits, and is then doubled or halved up to twelve times in each pass. Eight groups are
   kept, so nothing is lost in the digits that are stored. *>
integer procedure decimaldigits(x, digit);
value x; real x; integer array digit;
begin
  integer twos, point, carry, k, bits;
  integer array group(1:8);

  <* group := group * 2**bits + carry * 1000**4, in units of the last group. *>
  procedure double;
  begin
    integer rest;
    rest := 0;
    for k := 8 step -1 until 1 do
    begin
      rest := group(k) shift bits + rest + (if k = 4 then carry else 0);
      group(k) := rest mod 1000;
      rest := rest // 1000
    end;
    for rest := rest while rest > 0 do
    begin
      for k := 8 step -1 until 2 do group(k) := group(k - 1);
      group(1) := rest mod 1000;
      rest := rest // 1000;
      point := point + 3
    end
  end double;

  procedure halve;
  begin
    integer rest;
    rest := 0;
    for k := 1 step 1 until 8 do
    begin
      rest := rest*1000 + group(k);
      group(k) := rest shift (-bits);
      rest := rest extract bits
    end;
    for rest := rest while group(1) = 0 do
    begin
      for k := 1 step 1 until 7 do group(k) := group(k + 1);
      group(8) := (rest*1000) shift (-bits);
      rest := (rest*1000) extract bits;
      point := point - 3
    end
  end halve;

  for k := 1 step 1 until 8 do group(k) := 0;
  point := 12;
  bits := 12;
  for twos := -36 step 12 until -12 do
  begin
    carry := x shift twos extract 12;
    double
  end;
  carry := 0;
  twos := if x = 0 then 0 else exponentof(x) - 35;
  for bits := (if abs twos > 12 then 12 else abs twos) while bits > 0 do
  begin
    if twos > 0 then double else halve;
    twos := twos - bits*sign(twos)
  end;

  <* The first group may start with zeros, and they are passed over. *>
  bits := if group(1) < 10 then 2 else if group(1) < 100 then 1 else 0;
  for k := bits step 1 until bits + 15 do
    digit(k - bits + 1) := group(k//3 + 1) // (case k mod 3 + 1 of (100, 10, 1)) mod 10;
  decimaldigits := if x = 0 then 0 else point - bits
end;
end

external
<* Rounds to the first n digits, and makes the others zero. *>
procedure rounddigits(digit, point, n);
value n; integer array digit; integer point, n;
if n < 16 then
begin
  integer k;
  boolean up;
  up := if n < 0 then false else digit(n + 1) >= 5;
  for k := 16 step -1 until 1 do
    if k > n then digit(k) := 0
    else if up then
    begin
      up := digit(k) = 9;
      digit(k) := (digit(k) + 1) mod 10
    end;
  if up then
  begin
    digit(1) := 1;
    point := point + 1
  end
end;
end

external
<* As decimaldigits, but only with the digits that mean something. A whole number below '12 keeps
   them all. Any other real is good for 10 or 11, and 0.9 lies at 0.90000000001. So x is rounded to
   9 digits if that moves it by at most two steps from one real to the next, to 10 if that moves it
   by at most half a step, and otherwise to 11. *>
integer procedure gooddigits(x, digit);
value x; real x; integer array digit;
begin
  integer point, k;
  real gap;
  boolean whole;

  <* Whether rounding to n digits moves x by at most so many steps. *>
  boolean procedure near(n, steps);
  value n, steps; integer n; real steps;
  begin
    integer k;
    real rest;
    rest := 0;
    for k := n + 5 step -1 until n + 1 do rest := (rest + digit(k))/10;
    near := (if rest > 0.5 then 1 - rest else rest) <= steps*tenscaled(gap, n)
  end near;

  point := decimaldigits(x, digit);
  if x <> 0 then
  begin
    <* The step from x to the next real, in units of 10**point. *>
    gap := (digit(1)/10 + digit(2)/100 + digit(3)/1000) / (x shift (-24) extract 24) / 4096;
    whole := point >= 1 and point <= 12;
    if whole then for k := point + 1 step 1 until 16 do whole := whole and digit(k) = 0;
    if -, whole then
      rounddigits(digit, point, if near(9, 2) then 9 else if near(10, 0.5) then 10 else 11)
  end;
  gooddigits := point
end;
end

external
<* Writes x as C's %.12g does: without zeros at its end, and with an exponent only if it is very
   large or very small. *>
procedure putreal(x);
value x; real x;
begin
  integer point, last, exponent, k;
  integer array digit(1:16);
  if x < 0 then typechar(45);
  point := if x = 0 then gooddigits(0, digit) + 1 else gooddigits(abs x, digit);
  last := 1;
  for k := 2 step 1 until 16 do if digit(k) <> 0 then last := k;
  exponent := if point < -3 or point > 12 then point - 1 else 0;
  point := point - exponent;

  for k := (if point < 1 then point else 1) step 1 until (if point > last then point else last) do
  begin
    if k = point + 1 then typechar(46);
    typechar(if k < 1 then 48 else 48 + digit(k))
  end;
  if exponent <> 0 then putexponent(exponent, 2)
end;
end

external
<* Writes e, a sign and at least so many digits. *>
procedure putexponent(exponent, places);
value exponent, places; integer exponent, places;
begin
  typechar(101);
  typechar(if exponent < 0 then 45 else 43);
  exponent := abs exponent;
  for places := places step -1 until (if exponent < 10 then 2 else if exponent < 100 then 3 else 4)
    do typechar(48);
  putinteger(exponent)
end;
end

external
procedure outinteger(channel, i);
value channel, i; integer channel, i;
begin
  putinteger(i);
  typechar(32)
end;
end

external
procedure outreal(channel, x);
value channel, x; integer channel; real x;
begin
  putreal(x);
  typechar(32)
end;
end

external
<* Reads a number and the character after it. Blanks, commas and semicolons before it are skipped.
   Its exponent may follow e, E, # or an apostrophe. This is also the Mathematical Centre's read. *>
real procedure nextnumber;
begin
  integer c, scale, exponent;
  real head,  <* the leading digits as a whole number, for as long as that is exact *>
    tail,     <* the further digits, as a fraction of head's last *>
    worth;    <* of the last digit in tail *>
  boolean negative, negativeexponent, any;

  boolean procedure atdigit;
    atdigit := c >= 48 and c <= 57;

  boolean procedure minus;
  begin
    minus := c = 45;
    if c = 43 or c = 45 then for c := getcharacter while c = 32 do <* skip *>
  end minus;

  procedure digits(afterpoint);
  value afterpoint; integer afterpoint;
  for c := c while atdigit do
  begin
    any := true;
    scale := scale - afterpoint;
    if head < 3435973836.0 <* 2**35/10 *> then head := head*10 + (c - 48)
    else
    begin
      scale := scale + 1;
      worth := worth/10;
      tail := tail + worth*(c - 48)
    end;
    c := getcharacter
  end digits;

  for c := getcharacter while c <= 32 and c <> 25 or c = 44 or c = 59 do <* skip *>;
  head := tail := 0;
  worth := 1;
  scale := exponent := 0;
  any := false;
  negative := minus;
  digits(0);
  if c = 46 then
  begin
    c := getcharacter;
    digits(1)
  end;
  if c = 35 or c = 39 or any and (c = 101 or c = 69) then
  begin
    if -, any then head := 1;
    c := getcharacter;
    negativeexponent := minus;
    any := atdigit;
    for c := c while atdigit do
    begin
      if exponent < 100000 then exponent := exponent*10 + c - 48;
      c := getcharacter
    end;
    scale := scale + (if negativeexponent then -exponent else exponent)
  end;
  if -, any then alarm(<:input:>, c);

  head := if negative then -(head + tail) else head + tail;
  if head <> 0 and scale > 700 then alarm(<:real:>, 0);
  nextnumber := if head = 0 or scale < -700 then 0 else tenscaled(head, scale)
end;
end

external
procedure ininteger(channel, i);
value channel; integer channel, i;
  i := nextnumber;
end

external
procedure inreal(channel, x);
value channel; integer channel; real x;
  x := nextnumber;
end

external
procedure fault(s, x);
value s, x; string s; real x;
begin
  outstring(1, s);
  typechar(32);
  putreal(x);
  alarm(<:fault:>, 0)
end;
end

external
integer procedure iabs(i);
value i; integer i;
begin
  if i < -8388607 then alarm(<:integer:>, 0);
  iabs := abs i
end;
end

external
integer procedure maxint;
  maxint := 8388607;
end

external
real procedure maxreal;
  maxreal := 1.61585030352'616;
end

external
real procedure minreal;
  minreal := twoscaled(0.5, -2048);
end

external
<* The least real for which 1 + epsilon > 1 and 1 - epsilon < 1. *>
real procedure epsilon;
  epsilon := twoscaled(0.5, -34);
end
