<* exp, ln and sinh. Each brings its argument into a small interval, where a short series will do.
   ln 2 is used in two parts, 355/512 and a small correction. The first has so few bits that its
   product with any exponent is exact. *>

external
<* With x = n*ln 2 + r, exp(x) is 2**n * exp(r). A result too small for a real is 0. *>
real procedure exp(x);
value x; real x;
if exponentof(x) < -40 then exp := 1.0
else if x < -1500.0 then exp := 0.0
else if x > 1500.0 then alarm(<:exp:>, 0)
else
begin
  integer n, exponent;
  real s;
  n := x * 1.44269504089;
  x := x - n * 0.693359375 + n * 2.1219444005469'-4;
  <* exp(r) = 1 + r + r*s/(2 - s), where s = r + 2 - r*coth(r/2) has a series that falls fast. *>
  s := x * x;
  s := x - s * (0.166666666667 - s * (2.77777777778'-3 - s * (6.6137566'-5 - s * 1.6534'-6)));
  x := x * s / (2.0 - s) + x + 1.0;
  exponent := exponentof(x) + n;
  if exponent > 2047 then alarm(<:exp:>, 0);
  exp := if exponent < -2048 then 0.0 else twoscaled(x, n)
end;
end

external
<* With x = 2**n * (1 + f), ln(x) is n*ln 2 + ln(1 + f). *>
real procedure ln(x);
value x; real x;
if x > 0.0 then
begin
  integer n;
  real f, t, s;
  n := exponentof(x);
  x := twoscaled(x, -n);
  if x < 0.7071 then
  begin
    x := x + x;
    n := n - 1
  end;
  <* ln(1 + f) = 2*(t + t**3/3 + t**5/5 + ...) with t = f/(2 + f). Writing 2*t as f - t*f makes
     the largest term exact, which keeps the digits when x is near 1. *>
  f := x - 1.0;
  t := f / (2.0 + f);
  s := t * t;
  s := s * (0.666666666667 + s * (0.4 + s * (0.285714285714 + s * (0.222222222222
     + s * (0.181818181818 + s * 0.153846153846)))));
  ln := f - (t * (f - s) + n * 2.1219444005469'-4) + n * 0.693359375
end
else alarm(<:ln:>, 0);
end

external
real procedure sinh(x);
value x; real x;
if exponentof(x) < -20 then sinh := x
else if x > 1419.5654 or x < -1419.5654 then alarm(<:sinh:>, 0)
else
begin
  real s, y;
  y := abs x;
  if y < 1.0 then
  begin
    <* Here exp(y) - exp(-y) would cancel, so use y + y**3/3! + y**5/5! + ... *>
    s := y * y;
    y := y + y * s * (0.166666666667 + s * (8.33333333333'-3 + s * (1.98412698413'-4
       + s * (2.7557319224'-6 + s * (2.5052108'-8 + s * 1.6059'-10)))))
  end
  else if y < 1400.0 then
  begin
    s := exp(y);
    y := (s - 1.0 / s) * 0.5
  end
  else
  begin
    <* exp(y) may be too large where half of it is not. *>
    s := exp(y * 0.5);
    y := s * 0.5 * s
  end;
  sinh := if x < 0.0 then -y else y
end;
end
