Knuth's "man or boy" test (1964). Each B belongs to the call of A that made it, and counts down
that call's k, however far away it is called from. For k = 10 the answer is -67.

begin
  integer k;

  integer procedure A(k, x1, x2, x3, x4, x5);
  value k; integer k, x1, x2, x3, x4, x5;
  begin
    integer procedure B;
    begin
      k := k - 1;
      B := A := A(k, B, x1, x2, x3, x4)
    end B;
    if k <= 0 then A := x4 + x5 else B
  end A;

  for k := 0 step 1 until 10 do
    write(out, <<dd>, k, << -ddd>, A(k, 1, -1, -1, 1, 0), <:<10>:>)
end
