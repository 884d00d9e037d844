<* Takes a testnorm apart. Reads a type, an order and eps1, and prints each eigenvalue with the
   largest deviation of its eigenvector, and then the sum and the mean of the deviations. *>
begin
  integer type, n, k;
  real eps1, largest, total;
  read(in, type, n, eps1);
  begin
    array matrix(1:n, 1:n), a(1:n * (n + 1) / 2), ev(1:n), x(1:n, 1:n + 2);
    testmatrix(type, n, matrix);
    triangle(n, matrix, a);
    householder(n, 1, n, a, ev, x, eps1);
    total := 0;
    for k := 1 step 1 until n do
    begin
      largest := deviation(n, matrix, ev, x, k);
      total := total + largest;
      write(out, <<dd>, k, << -ddd.ddddddddd>, ev(k), <<  d.d'-zd>, largest, <:<10>:>)
    end;
    write(out, <<  d.d'-zd>, <:sum :>, total, <:<10>mean:>, total / n, <:<10>:>)
  end
end
