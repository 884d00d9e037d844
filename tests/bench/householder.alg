begin
  comment Reads an order and a number of repeats, and finds all the eigenvalues
    and eigenvectors of the matrix a(i,j) = n + 1 - max(i,j) so many times;
  integer n, repeats, r, i, j;
  read(in, n, repeats);
  begin
    array a(1:n*(n+1)//2), x(1:n, 1:n+2), ev(1:n);
    for r:= 1 step 1 until repeats do
    begin
      for i:= 1 step 1 until n do
        for j:= 1 step 1 until i do a(i*(i-1)//2 + j):= n + 1 - i;
      householder(n, 1, n, a, ev, x, '-8)
    end;
    write(out, <<ddddd.dddd>, ev(n), <:<10>:>)
  end
end
