<* The operator **. *>

external
<* a*a*...*a from the left, or the reciprocal of that if i is negative. *>
real procedure integerpower(a, i);
value a, i; real a; integer i;
begin
  integer k;
  real product;
  product := if i = 0 then 1.0 else a;
  <* Counting up to zero works for the greatest and the least integer alike. *>
  for k := 1 + (if i > 0 then -i else i) step 1 until -1 do product := product * a;
  integerpower := if i < 0 then 1.0 / product else product
end;
end

external
real procedure realpower(a, r);
value a, r; real a, r;
  realpower := if a = 0.0 and r > 0.0 then 0.0 else exp(r * ln(a));
end
