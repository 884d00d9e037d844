100 decimals of pi, on a machine whose integers stop at 8388607. A long number is an array with
four decimals in each element. The formula is Machin's: pi = 16 arctan(1/5) - 4 arctan(1/239).

begin
  comment Element 0 is the whole part. The last two elements take the rounding errors;
  integer array pi, power, term(0:27);
  integer i;

  comment Long division, as on paper;
  procedure divide(a) by:(divisor) giving:(quotient);
  value divisor; integer divisor; integer array a, quotient;
  begin
    integer i, rest;
    rest := 0;
    for i := 0 step 1 until 27 do
    begin
      rest := rest * 10000 + a(i);
      quotient(i) := rest // divisor;
      rest := rest mod divisor
    end
  end divide;

  comment Adds factor * (1/n - 1/(3*n**3) + 1/(5*n**5) - ...) to pi, and leaves the carries;
  procedure addarctan(factor, n);
  value factor, n; integer factor, n;
  begin
    integer i, k;
    for i := 0 step 1 until 27 do power(i) := if i = 0 then 1 else 0;
    divide(power) by:(n) giving:(power);
    for k := 1 step 2 until 108 * ln(10) / ln(n) do
    begin
      divide(power) by:(k) giving:(term);
      for i := 0 step 1 until 27 do pi(i) := pi(i) + factor * term(i);
      factor := -factor;
      divide(power) by:(n) giving:(power);
      divide(power) by:(n) giving:(power)
    end
  end addarctan;

  for i := 0 step 1 until 27 do pi(i) := 0;
  addarctan(16, 5);
  addarctan(-4, 239);
  for i := 27 step -1 until 1 do
  begin
    integer carry;
    carry := entier(pi(i) / 10000);
    pi(i) := pi(i) - carry * 10000;
    pi(i - 1) := pi(i - 1) + carry
  end;

  write(out, <<d>, pi(0), <:.:>);
  for i := 1 step 1 until 25 do
    write(out, << zddd>, pi(i), if i mod 10 = 0 then <:<10>  :> else <::>);
  write(out, <:<10>:>)
end
