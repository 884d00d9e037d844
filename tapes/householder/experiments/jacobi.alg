external
<* A stand-in for the jacobi of the report, whose text is not at hand: the cyclic method, with a
   falling threshold. It finds the eigenvalues ev(k) and eigenvectors x(k, 1:n) of the symmetric
   a(1:n, 1:n), and spoils a. It stops when no element off the diagonal is greater than accuracy
   times the largest element at the start. *>
procedure jacobi(n, a, ev, x, accuracy);
value n, accuracy; integer n; array a, ev, x; real accuracy;
begin
  integer i, p, q;
  real largest, enough, threshold, apq, theta, t, c, s, u, v;

  largest := 0;
  for p := 1 step 1 until n do
  for q := 1 step 1 until n do
  begin
    x(p, q) := if p = q then 1 else 0;
    if abs a(p, q) > largest then largest := abs a(p, q)
  end;
  enough := accuracy * largest;

  for threshold := largest / n while largest > enough do
  begin
    largest := 0;
    for p := 1 step 1 until n - 1 do
    for q := p + 1 step 1 until n do
    begin
      apq := a(p, q);
      if abs apq > largest then largest := abs apq;
      if abs apq > threshold and abs apq > enough then
      begin
        <* The rotation in the plane (p, q) that makes a(p, q) zero. t is its tangent. *>
        theta := (a(q, q) - a(p, p)) / (2 * apq);
        t := sgn(theta) / (abs theta + sqrt(theta ** 2 + 1));
        c := 1 / sqrt(t ** 2 + 1);
        s := t * c;
        a(p, p) := a(p, p) - t * apq;
        a(q, q) := a(q, q) + t * apq;
        a(p, q) := a(q, p) := 0;
        for i := 1 step 1 until n do
        begin
          if i <> p and i <> q then
          begin
            u := a(p, i); v := a(q, i);
            a(p, i) := a(i, p) := c * u - s * v;
            a(q, i) := a(i, q) := s * u + c * v
          end;
          u := x(p, i); v := x(q, i);
          x(p, i) := c * u - s * v;
          x(q, i) := s * u + c * v
        end
      end
    end
  end;
  for p := 1 step 1 until n do ev(p) := a(p, p)
end;
end
