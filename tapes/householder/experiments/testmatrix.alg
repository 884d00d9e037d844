external
<* Fills a(1:n, 1:n) with the report's matrix of Type I, II, III or IV. *>
procedure testmatrix(type, n, a);
value type, n; integer type, n; array a;
begin
  integer i, j;
  for i := 1 step 1 until n do
  for j := 1 step 1 until i do
    a(i, j) := a(j, i) := case type of (
      n - i + 1,
      1,
      if i = j then 0 else 1,
      if i = j then abs((n + 1) / 2 - i) else if i = j + 1 then 1 else 0)
end;
end

external
<* Stores the lower triangle of a matrix row after row in a, as householder wants it. *>
procedure triangle(n, matrix, a);
value n; integer n; array matrix, a;
begin
  integer i, j;
  for i := 1 step 1 until n do
  for j := 1 step 1 until i do a((i - 1) * i / 2 + j) := matrix(i, j)
end;
end
