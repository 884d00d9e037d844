<* The report's comparison of householder with jacobi. *>
begin
  integer type, n, method;
  for type := 1, 2 do
  for n := 5 step 5 until 25 do
  for method := 1, 2 do trial(method, type, n, 1, 10)
end
