<* Angles are in radians. *>

external
real procedure sin(x);
value x; real x;
  sin := turnedsine(x, 0);
end

external
real procedure cos(x);
value x; real x;
  cos := turnedsine(x, 1);
end

external
<* The angle is 0, 1 or 2 times pi/4, plus an angle whose tangent t is at most tan(pi/8) in size. *>
real procedure arctan(x);
value x; real x;
if exponentof(x) < -20 then arctan := x
else if exponentof(x) > 40 then arctan := sgn(x) * 1.57079632679490
else
begin
  integer eighths;
  real t, s;
  t := abs x;
  eighths := if t < 0.4142 then 0 else if t < 2.4142 then 1 else 2;
  t := case eighths + 1 of (t, (t - 1.0) / (t + 1.0), -1.0 / t);
  <* Nearly t - t**3/3 + t**5/5 - ..., with coefficients from Chebyshev interpolation. pi/4 is
     added in two parts, the small one first, so that its own rounding error does not count. *>
  s := t * t;
  s := s * (0.333333333314 - s * (0.199999989163 - s * (0.142856124385 - s * (0.111074931084
     - s * (0.0902895830181 - s * (0.0713518208469 - s * 0.0404292266516))))));
  t := eighths * 2.4191339744831'-4 - t * s + t + eighths * 0.78515625;
  arctan := if x < 0.0 then -t else t
end;
end

external
real procedure arcsin(x);
value x; real x;
if exponentof(x) < -20 then arcsin := x
else if x > 1.0 or x < -1.0 then alarm(<:arcsin:>, 0)
<* Near 1, the rounding of x*x would swamp 1 - x*x, whereas 1 - x is exact. *>
else arcsin := arg(sqrt(if abs x < 0.5 then 1.0 - x * x else (1.0 - x) * (1.0 + x)), x);
end

external
<* The angle of the point (u, v), above -pi and up to pi. arg(0, 0) is 0. *>
real procedure arg(u, v);
value u, v; real u, v;
begin
  integer steepness;
  real angle;
  <* v/u is about 2**steepness, and may be beyond the range of reals. *>
  steepness := exponentof(v) - exponentof(u);
  if v <> 0.0 and (u = 0.0 or steepness > 40) then arg := sgn(v) * 1.57079632679490
  else
  begin
    angle := if v = 0.0 or steepness < -2047 then 0.0 else arctan(v / u);
    arg := if u < 0.0 then angle + sgn(v) * 3.14159265358979 else angle
  end
end;
end
