external
<* Writes x with nine decimals, as the test program's layout does, but scales it in another way.
   write multiplies by ten nine times. Here the power is split as 9 = 8 + 1, and the largest factor
   comes first, so only two products are rounded. *>
procedure largestfirst(x);
value x; real x;
begin
  integer whole;
  real scaled;
  scaled := abs x * '8 * 10;

  <* Part the digits before the point from the nine after it. The subtraction is exact. *>
  whole := round abs x;
  if scaled - whole * '9 < -0.5 then whole := whole - 1;
  write(out, <: :>, if x < 0 then <:-:> else <: :>, <<d>, whole, <:.:>,
        <<zdddddddd>, scaled - whole * '9)
end;
end
