Rounding error. Run this twice, the second time with the setting for low precision, which makes the
machine spoil the last two bits of every real result. Digits that change cannot be trusted.

begin
  integer i;
  real sum, b, root;

  comment 0.1 is not a binary fraction, and each addition rounds;
  sum := 0;
  for i := 1 step 1 until 1000 do sum := sum + 0.1;
  write(out, <:0.1 added 1000 times   :>, <<ddd.ddddddddd>, sum, <:<10>:>);

  comment The small root of x**2 - b*x + 1 = 0, which is 0.0000810000072... The first formula
    subtracts two numbers that are nearly equal, and little but their errors is left;
  b := 12345.678;
  root := sqrt(b * b - 4);
  write(out, <<d.ddddddddd'-d>,
    <:(b - root)/2             :>, (b - root) / 2, <:<10>:>,
    <:2/(b + root)             :>, 2 / (b + root), <:<10>:>)
end
