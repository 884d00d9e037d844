The eigenvalues and eigenvectors of your own symmetric matrix, by the 1970 procedure householder,
which the compiler finds in its catalog. The data is the order, and then the whole matrix by rows:

  rc4000 run eigenvalues.alg --data eigenvalues.txt

begin
  integer n;
  n := 0;
  read(in, n);
  if n < 2 then write(out, <:The data must start with the order, 2 or more.<10>:>)
  else
  begin
    array matrix(1:n, 1:n), triangle(1:n * (n + 1) // 2), eigenvalue(1:n), vector(1:n, 1:n + 2);
    integer i, j;

    if read(in, matrix) < n * n then
    begin
      write(out, <:The matrix needs:>, n * n, <: numbers.<10>:>);
      goto stop
    end;

    comment householder wants the lower triangle, row after row;
    for i := 1 step 1 until n do
      for j := 1 step 1 until i do
      begin
        if matrix(i, j) <> matrix(j, i) then
        begin
          write(out, <:The matrix is not symmetric at row:>, i, <:, column:>, j, <:.<10>:>);
          goto stop
        end;
        triangle(i * (i - 1) // 2 + j) := matrix(i, j)
      end;

    comment Numbers 1 to n are wanted. The tolerance is positive, which asks for vectors too;
    householder(n, 1, n, triangle, eigenvalue, vector, '-10);

    write(out, <:  eigenvalue    eigenvector<10>:>);
    for i := 1 step 1 until n do
    begin
      write(out, <<-dddd.dddddd>, eigenvalue(i), <:  :>);
      for j := 1 step 1 until n do write(out, << -d.dddddd>, vector(i, j));
      write(out, <:<10>:>)
    end;
stop:
  end
end
