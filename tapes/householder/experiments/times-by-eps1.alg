<* The report's 7 times by eps1, at order 20. *>
begin
  integer digits;
  for digits := 4 step 1 until 10 do trial(1, 1, 20, 1, digits)
end
