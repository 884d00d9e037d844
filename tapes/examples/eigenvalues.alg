The eigenvalues and eigenvectors of a symmetric matrix, by the 1970 procedure householder, which
the compiler finds in its catalog. The data is the order, and then the whole matrix by rows:

  rc4000 run eigenvalues.alg --data eigenvalues.txt

This shows how to call the procedure. For a matrix that another program has saved, use the command
rc4000 eigen, which also knows what to do when the procedure has trouble.

begin
  integer n;
  real order;

  procedure refuse(text); string text;
  begin
    write(out, text, <:<10>Try rc4000 eigen, which reads most files as they are.<10>:>);
    stderror(in, 0, 0)  <* This ends the run with an alarm. *>
  end;

  order := 0;
  read(in, order);
  n := if abs order < 1000 then order else 0;
  if n < 2 or n <> order then refuse(<:The data must start with the order, 2 or more.:>);
  begin
    array matrix(1:n, 1:n), triangle(1:n * (n + 1) // 2), eigenvalue(1:n), vector(1:n, 1:n + 2);
    integer i, j, k;
    real size, sum, worst;

    if read(in, matrix) < n * n then refuse(<:There are too few numbers for that order.:>);
    if read(in, sum) > 0 then refuse(<:There are too many numbers for that order.:>);

    comment householder wants the lower triangle, row after row;
    size := 0;
    for i := 1 step 1 until n do
      for j := 1 step 1 until i do
      begin
        if matrix(i, j) <> matrix(j, i) then refuse(<:The matrix is not symmetric.:>);
        triangle(i * (i - 1) // 2 + j) := matrix(i, j);
        if abs matrix(i, j) > size then size := abs matrix(i, j)
      end;
    if size < '-250 or size > '250 then refuse(<:The matrix is zero, or too small or too large.:>);

    comment Numbers 1 to n are wanted. The tolerance is positive, which asks for vectors too;
    householder(n, 1, n, triangle, eigenvalue, vector, '-11 * size);

    write(out, <:    eigenvalue      eigenvector<10>:>);
    for k := 1 step 1 until n do
    begin
      write(out, <<-d.ddddddd'+zdd>, eigenvalue(k), <:  :>);
      for j := 1 step 1 until n do write(out, << -d.dddddd>, vector(k, j));

      comment The matrix times the vector should be the eigenvalue times the vector;
      worst := 0;
      for i := 1 step 1 until n do
      begin
        sum := -eigenvalue(k) * vector(k, i);
        for j := 1 step 1 until n do sum := sum + matrix(i, j) * vector(k, j);
        if abs sum > worst then worst := abs sum
      end;
      if worst > '-6 * size then write(out, <:  (a poor vector):>);
      if abs eigenvalue(k) < '-8 * size then write(out, <:  (the eigenvalue may be 0):>);
      if k > 1 then
      begin
        if eigenvalue(k) - eigenvalue(k - 1) < '-6 * size then
          write(out, <:  (may not be orthogonal to the one above):>)
      end;
      write(out, <:<10>:>)
    end
  end
end
