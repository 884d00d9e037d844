external
<* Solves one of the report's matrices, and prints a line: the method, the type, the order, the task,
   the digits of eps1, the seconds that the call took, the testnorm and a check sum of every bit of
   the results. The tasks are the report's:

      1  all eigenvalues and all eigenvectors
      2  all eigenvalues and no eigenvectors
      3  the greatest eigenvalue and its eigenvector *>
procedure trial(method, type, n, task, digits);
value method, type, n, task, digits; integer method, type, n, task, digits;
begin
  own boolean headed;
  integer first, i, j, check;
  real eps1, start, seconds, clock, norm;
  first := if task = 3 then n else 1;
  begin
    array matrix, copy(1:n, 1:n), a(1:n * (n + 1) / 2), ev(first:n), x(first:n, 1:n + 2);

    procedure fold(r);
    value r; real r;
      check := (check * 8191 + r shift (-24) extract 24) * 8191 + r extract 24;

    testmatrix(type, n, matrix);
    if method = 1 then triangle(n, matrix, a) else testmatrix(type, n, copy);
    eps1 := case digits of ('-1, '-2, '-3, '-4, '-5, '-6, '-7, '-8, '-9, '-10, '-11, '-12);

    start := systime(1, 0, clock);
    if method = 1 then householder(n, first, n, a, ev, x, if task = 2 then -eps1 else eps1)
    else jacobi(n, copy, ev, x, eps1);
    seconds := systime(1, 0, clock) - start;

    norm := if task = 1 then testnorm(n, matrix, ev, x) else 0;
    check := 0;
    fold(norm);
    for i := first step 1 until n do
    begin
      fold(ev(i));
      if task <> 2 then for j := 1 step 1 until n do fold(x(i, j))
    end;
    if -, headed then
      write(out, <:method      type order task digits  seconds    testnorm     check<10>:>);
    headed := true;
    write(out, case method of (<:householder:>, <:jacobi     :>), <<   dd>, type, <<    dd>, n,
          <<   dd>, task, <<     dd>, digits, << ddd.dddd>, seconds, <<  d.dddd'+zd>, norm,
          <<  -ddddddd>, check, <:<10>:>)
  end
end;
end
