begin
  integer n, m1, m2, i, k;
  real eps1;
  boolean vect;
  read(in, n,m1,m2,eps1); vect:= eps1 > 0;
  begin
    array a(1:n*(n+1)/2), x(m1:m2, 1:n+2), ev(m1:m2);
    for i:= 1 step 1 until n*(n+1)/2 do read(in, a(i));
    householder(n, m1,m2,a,ev,x,eps1);
    write(out, <:Eigenvalues <10><10>:>);
    for i:= m1 step 1 until m2 do
      write(out, <<dd>, i, << -ddd.ddddddddd>, ev(i), <:<10>:>);
    if vect then
    begin
      write(out, <:<10> Eigenvectors<10>:>);
      for k:= m1 step 1 until m2 do
      begin
        write(out, <:<10>:>, <<dd>, k, <:<10>:>);
        for i:= 1 step 1 until n do
          write(out, << -ddd.ddddddddd>, x(k, i), <:<10>:>);
      end k;
    end vect;
  end;
end;
