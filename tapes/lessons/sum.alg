begin
  integer i, sum;
  sum := 0;
  for i := 1 step 1 until 10 do
    sum := sum + i;
  write(out, sum)
end
