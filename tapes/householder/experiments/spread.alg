<* How much of a testnorm is luck? It depends on where bisection happens to stop, so this reads a
   type, an order and eps1, tries 41 values from eps1/2 to 2*eps1, and prints the least and the
   greatest testnorm. *>
begin
  integer type, n, try;
  real eps1, norm, least, greatest;
  read(in, type, n, eps1);
  least := '10;
  greatest := 0;
  for try := -20 step 1 until 20 do
  begin
    array matrix(1:n, 1:n), a(1:n * (n + 1) / 2), ev(1:n), x(1:n, 1:n + 2);
    testmatrix(type, n, matrix);
    triangle(n, matrix, a);
    householder(n, 1, n, a, ev, x, eps1 * 2 ** (try / 20));
    norm := testnorm(n, matrix, ev, x);
    if norm < least then least := norm;
    if norm > greatest then greatest := norm
  end;
  write(out, << d.d'-zd>, least, <: to:>, greatest, <:<10>:>)
end
