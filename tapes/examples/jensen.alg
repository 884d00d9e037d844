Jensen's device. A parameter called by name is evaluated anew at each use, so one procedure can
sum any expression: it changes i, and the term changes with it.

begin
  integer i, j;
  array a(1:3, 1:3);

  real procedure sum(i, first, last, term);
  value first, last; integer i, first, last; real term;
  begin
    real s;
    s := 0;
    for i := first step 1 until last do s := s + term;
    sum := s
  end sum;

  for i := 1, 2, 3 do
    for j := 1, 2, 3 do a(i, j) := 10 * i + j;

  write(out, <<dddd.dddddd>,
    <:1 + 1/2 + ... + 1/100 :>, sum(i, 1, 100, 1 / i), <:<10>:>,
    <:the diagonal of a     :>, sum(i, 1, 3, a(i, i)), <:<10>:>,
    <:all of a              :>, sum(i, 1, 3, sum(j, 1, 3, a(i, j))), <:<10>:>)
end
