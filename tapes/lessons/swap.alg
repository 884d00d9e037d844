A swap that goes wrong.

begin
  integer i;
  integer array n(1:3);

  procedure swap(p, q);
  integer p, q;
  begin
    integer kept;
    kept := p;
    p := q;
    q := kept
  end swap;

  n(1) := 3; n(2) := 20; n(3) := 30;
  i := 1;
  swap(i, n(i));
  write(out, i, n(1), n(2), n(3))
end
