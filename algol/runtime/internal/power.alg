<* The operator **. *>

external
<* a*a*...*a from the left, or the reciprocal of that if i is negative. *>
real procedure integerpower(a, i);
value a, i; real a; integer i;
begin
  integer k;
  real product;
  product := if i = 0 then 1.0 else a;
  <* There are abs i - 1 multiplications. k counts them from below zero, as -2, -1 for i = 3,
     because abs i itself would not fit in a word for i = -8388608. *>
  for k := 1 + (if i > 0 then -i else i) step 1 until -1 do product := product * a;
  integerpower := if i < 0 then 1.0 / product else product
end;
end

external
<* With a real exponent, the Revised Report defines only these two cases. *>
real procedure realpower(a, r);
value a, r; real a, r;
  if a > 0.0 then realpower := exp(r * ln(a))
  else if a = 0.0 and r > 0.0 then realpower := 0.0
  else alarm(<:power:>, 0);
end
