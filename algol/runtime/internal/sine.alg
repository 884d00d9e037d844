external
<* sin(x + quarters*pi/2). With x = n*pi/2 + r, that is the sine or cosine of the small angle r,
   with a sign. *>
real procedure turnedsine(x, quarters);
value x, quarters; real x; integer quarters;
if exponentof(x) < -20 then turnedsine := if quarters = 0 then x else 1.0
else
begin
  real n, s;
  boolean huge;
again:
  n := x * 0.636619772368;
  huge := exponentof(n) > 22;
  <* For a huge x take only the first 20 bits of n, which are a number of whole turns. *>
  if huge then n := n shift (-27) shift 27 add (n extract 12)
  else
  begin
    quarters := quarters + round n;
    n := round n
  end;
  <* pi/2 in three parts. The first two have so few bits that their products are exact. *>
  x := x - n * 1.5703125 - n * 4.837512969970703125'-4 - n * 7.54978995489188'-8;
  if huge then goto again;

  <* The Taylor series, whose coefficients are 1/k!. *>
  s := x * x;
  if quarters extract 1 = 0 then
    x := x - x * s * (0.166666666667 - s * (8.33333333333'-3 - s * (1.98412698413'-4
       - s * (2.7557319224'-6 - s * 2.5052108'-8))))
  else
    x := 1.0 - s * (0.5 - s * (4.16666666667'-2 - s * (1.38888888889'-3 - s * (2.48015873'-5
       - s * (2.755732'-7 - s * 2.0877'-9)))));
  turnedsine := if quarters extract 2 >= 2 then -x else x
end;
end
