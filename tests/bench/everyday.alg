begin
  comment Sixty times over, it sorts 300 integers, multiplies two matrices of
    order 20, and finds a Fibonacci number by recursion. Unlike householder, it
    is a user's own text, so its integer arithmetic is watched for overflow;
  integer array a(1:300);
  real array m, square(1:20, 1:20);
  integer pass, seed, i, j, k, f;
  real s;

  integer procedure fibonacci(n); value n; integer n;
    fibonacci:= if n < 2 then n else fibonacci(n-1) + fibonacci(n-2);

  procedure sort(b, n); value n; integer array b; integer n;
  begin
    integer i, j, t;
    for i:= 1 step 1 until n-1 do
      for j:= i+1 step 1 until n do
        if b(j) < b(i) then begin t:= b(i); b(i):= b(j); b(j):= t end
  end;

  seed:= 1;
  for pass:= 1 step 1 until 60 do
  begin
    for i:= 1 step 1 until 300 do a(i):= seed:= (seed*125 + 7) mod 8191;
    sort(a, 300);
    for i:= 1 step 1 until 20 do
      for j:= 1 step 1 until 20 do m(i,j):= sin(i/j);
    for i:= 1 step 1 until 20 do
      for j:= 1 step 1 until 20 do
      begin
        s:= 0;
        for k:= 1 step 1 until 20 do s:= s + m(i,k)*m(k,j);
        square(i,j):= s
      end;
    f:= fibonacci(18)
  end;
  write(out, a(1), f, square(3,4))
end
