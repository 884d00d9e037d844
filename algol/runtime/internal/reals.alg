<* Tools for taking reals apart and scaling them. A real is a fraction times a power of two, and
   its last 12 bits are the exponent. The fraction lies between 1/2 and 1, or -1 and -1/2. *>

external
<* From -2048, which zero has, to 2047. *>
integer procedure exponentof(x);
value x; real x;
  exponentof := (x extract 12 + 2048) extract 12 - 2048;
end

external
<* x times 2**n, exactly. The caller sees to it that x is not zero and that the result fits. *>
real procedure twoscaled(x, n);
value x, n; real x; integer n;
  twoscaled := x add ((x extract 12 + n) extract 12 - x extract 12);
end

external
<* x times 10**n. The powers of ten up to '15 are exact, so up to there the result is rounded once.
   A greater power is put together from a few large factors, to keep the roundings few. *>
real procedure tenscaled(x, n);
value x, n; real x; integer n;
begin
  integer left, k;
  real factor;
  left := abs n;
  for k := 1 step 1 until 6 do
    if left >= 1024 shift (-k) then
    begin
      left := left - 1024 shift (-k);
      factor := case k of ('512, '256, '128, '64, '32, '16);
      x := if n > 0 then x * factor else x / factor
    end;
  factor := case left + 1 of
    (1.0, '1, '2, '3, '4, '5, '6, '7, '8, '9, '10, '11, '12, '13, '14, '15);
  tenscaled := if n > 0 then x * factor else x / factor
end;
end
