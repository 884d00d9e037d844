<* The report's table of 48 testnorms. *>
begin
  integer type, size, digits;
  for type := 1, 2, 3, 4 do
  for size := 1, 2, 3 do
  for digits := 4, 6, 8, 10 do
    trial(1, type, if type < 4 then (case size of (10, 20, 25)) else (case size of (11, 15, 21)),
          1, digits)
end
