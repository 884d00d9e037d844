external
<* Writes x with nine decimals, as the test program's layout does, but from its exact value. write
   multiplies the real by ten for each decimal, and every product is rounded. Here the fraction is
   cut into three integers of 18 bits, and these are multiplied. *>
procedure exactwrite(x);
value x; real x;
begin
  integer i, j, carry;
  integer array piece(1:3), digit(0:9);
  real rest;
  digit(0) := entier abs x;
  rest := abs x - digit(0);
  for j := 1, 2, 3 do
  begin
    rest := rest * 262144;
    piece(j) := entier rest;
    rest := rest - piece(j)
  end;
  for i := 1 step 1 until 9 do
  begin
    carry := 0;
    for j := 3, 2, 1 do
    begin
      carry := 10 * piece(j) + carry;
      piece(j) := carry extract 18;
      carry := carry shift (-18)
    end;
    digit(i) := carry
  end;

  carry := piece(1) shift (-17);  <* Round half up. *>
  for i := 9 step -1 until 1 do
  begin
    carry := digit(i) + carry;
    digit(i) := carry mod 10;
    carry := carry // 10
  end;
  digit(0) := digit(0) + carry;

  write(out, false add 32, if digit(0) < 10 then 3 else if digit(0) < 100 then 2 else 1,
        if x < 0 then <:-:> else <: :>, <<d>, digit(0), <:.:>);
  for i := 1 step 1 until 9 do outchar(out, 48 + digit(i))
end;
end
