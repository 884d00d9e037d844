<* What Algol 60 has and Algol 5 lacks. The translator writes the calls of these procedures. *>

external
<* i**n as an integer. Each product is first made as a real, which cannot overflow. *>
integer procedure ipower(i, n);
value i, n; integer i, n;
begin
  real product;
  if n < 0 and abs i <> 1 then alarm(<:exponent:>, n);
  if i >= -1 and i <= 1 and n <> 0 then n := 2 - n extract 1;
  product := 1;
  for n := n step -1 until 1 do
  begin
    product := product * i;
    if product > 8388607.0 or product < -8388608.0 then alarm(<:integer:>, 0)
  end;
  ipower := product
end;
end

external
<* i**n where n may be negative. *>
real procedure power(i, n);
value i, n; integer i, n;
  power := if n < 0 then i ** n else ipower(i, n);
end

external
<* The operators abs and entier as procedures, which can be parameters. *>
real procedure absof(x);
value x; real x;
  absof := abs x;
end

external
integer procedure entierof(x);
value x; real x;
  entierof := entier x;
end

external
<* entier x as a real, so that it may have any size. The fraction's 36 bits are in two's complement,
   and clearing those after the point rounds downwards. *>
real procedure floor(x);
value x; real x;
begin
  integer cleared;
  cleared := 47 - exponentof(x);
  floor := if abs x < 4194304.0 then entier x
           else if cleared <= 12 then x
           else x shift (-cleared) shift cleared add (x extract 12)
end;
end

external
<* The upper bound for an array that could otherwise be empty. *>
integer procedure atleast(lower, upper);
value lower, upper; integer lower, upper;
  atleast := if upper < lower then lower else upper;
end

external
<* Jumps to s(i), or does nothing if the switch has no such element. *>
procedure gotoswitch(s, i, elements);
value i, elements; switch s; integer i, elements;
  if i >= 1 and i <= elements then goto s(i);
end

external
<* Assigns to a variable that is either the real x or the integer i. The result is 0. *>
integer procedure store(x, i, isreal, e);
value isreal; real x, e; integer i; boolean isreal;
begin
  if isreal then x := e else i := e;
  store := 0
end;
end

external
<* Moves such a variable to its next value in "a step b until c", and tells whether the loop goes
   on. begun is 0 before the first round, and again after the last. *>
boolean procedure steps(begun, x, i, isreal, a, b, c);
value isreal; integer begun, i; real x, a, b, c; boolean isreal;
begin
  real stride;
  if begun = 0 then store(x, i, isreal, a);
  stride := b;
  if begun = 1 then store(x, i, isreal, x + stride);
  begun := if (x - c) * sign(stride) > 0 then 0 else 1;
  steps := begun = 1
end;
end
