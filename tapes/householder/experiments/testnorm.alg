external
<* The largest coordinate of a*x - ev*x, for eigenvector number k. *>
real procedure deviation(n, a, ev, x, k);
value n, k; integer n, k; array a, ev, x;
begin
  integer i, j;
  real sum, largest;
  largest := 0;
  for i := 1 step 1 until n do
  begin
    sum := 0;
    for j := 1 step 1 until n do sum := sum + a(i, j) * x(k, j);
    sum := abs(sum - ev(k) * x(k, i));
    if sum > largest then largest := sum
  end;
  deviation := largest
end;
end

external
<* The report's measure of error, which it describes but does not print: the mean deviation. *>
real procedure testnorm(n, a, ev, x);
value n; integer n; array a, ev, x;
begin
  integer k;
  real total;
  total := 0;
  for k := 1 step 1 until n do total := total + deviation(n, a, ev, x, k);
  testnorm := total / n
end;
end
