<* The report's 15 times by order. It does not name the matrix; the times are those of Type I. *>
begin
  integer n, task;
  for n := 5 step 5 until 25 do
  for task := 1, 2, 3 do trial(1, 1, n, task, 10)
end
