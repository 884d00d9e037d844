external
<* A square root that is correctly rounded. It finds the root bit by bit, as one does digit by digit
   on paper. The root and the remainder are each two integers, worth high * 2**18 + low. *>
real procedure sqrt(x);
value x; real x;
if x <= 0 then sqrt := 0
else
begin
  integer bit, pair, roothigh, rootlow, high, low, lesshigh, lesslow;
  real scale;
  scale := 1;
  for x := x while x >= 4 do begin x := x / 4; scale := scale * 2 end;
  for x := x while x < 1 do begin x := x * 4; scale := scale / 2 end;

  roothigh := rootlow := high := low := 0;
  for bit := 1 step 1 until 36 do
  begin
    <* Bring down the next two bits of x, and try to take away 4 * root + 1. *>
    pair := entier x;
    x := (x - pair) * 4;
    high := 4 * high + low shift (-16);
    low := (4 * low + pair) extract 18;
    lesslow := low - 4 * rootlow - 1 + 4 shift 18;
    lesshigh := high - 4 * roothigh - 4 + lesslow shift (-18);
    roothigh := 2 * roothigh + rootlow shift (-17);
    rootlow := (2 * rootlow) extract 18;
    if lesshigh >= 0 then
    begin
      high := lesshigh;
      low := lesslow extract 18;
      rootlow := rootlow + 1
    end
  end;
  <* A real holds 35 bits, and the last of the 36 rounds them. No root lies exactly halfway. *>
  sqrt := (roothigh * 131072.0 + (rootlow + 1) // 2) / 17179869184.0 * scale
end;
end
