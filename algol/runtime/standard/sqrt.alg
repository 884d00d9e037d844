external
<* Newton's method: if y is near the root of x, then (x/y + y)/2 has twice as many right digits. *>
real procedure sqrt(x);
value x; real x;
if x > 0.0 then
begin
  integer stored, odd, half;
  real y;
  <* Take out a factor 4**half, which leaves x between 4 and 16. The exponent is the last 12 bits,
     and while it is positive, add (-1) is a quick and exact way to halve. *>
  stored := x extract 12;
  odd := stored extract 1;
  half := ((stored + 2048) extract 12 + odd) shift (-1) - 1026;
  x := x add (4 - odd - stored);

  y := if odd = 1 then x * 0.20866 + 1.18032 else x * 0.14754 + 1.66923;  <* 7 bits *>
  y := (x / y + y) add (-1);                                              <* 15 bits *>
  y := (x / y + y) add (-1);                                              <* 31 bits *>
  y := (x / y + y) add (-1);  <* The printouts of 1970 depend on how this last step rounds. *>

  stored := y extract 12;
  sqrt := y add ((stored + half) extract 12 - stored)
end
else if x = 0.0 then sqrt := 0.0
else alarm(<:sqrt:>, 0);
end
