A mix of work in the style of the Whetstone benchmark, though not that program. Each part is
timed by the machine's own clock, so the times are those of the emulated RC 4000 on any host.

begin
  integer i, j, k;
  real x, y;
  array a(1:4);

  comment work is a procedure, which is called 1000 times: seconds in all are milliseconds each;
  procedure measure(name, work, result);
  string name; procedure work; real result;
  begin
    real start, clock;
    x := y := 0.75;
    j := k := 1;
    start := systime(1, 0, clock);
    for i := 1 step 1 until 1000 do work;
    start := systime(1, 0, clock) - start;
    write(out, false add 32, 14 - write(out, name));
    write(out, <<-ddddd.dddd>, result, <<ddd.dd>, start, <: ms<10>:>)
  end measure;

  procedure integers;
  begin
    j := (j * 17 + i) mod 1009;
    k := if j > k then j - k else k - j // 2
  end;

  procedure reals;
  begin
    x := (x + y + 1) * 0.499;
    y := (x - y + 2) / 2.001
  end;

  procedure arrays;
  begin
    j := j mod 4 + 1;
    a(j) := (a(1) + a(2) + a(3) - a(4) + j) * 0.25
  end;

  real procedure mean(p, q);
  value p; real p, q;
    mean := (p + q) / 2;

  procedure calls;
    x := mean(mean(x, i), mean(y, x));

  procedure trigonometry;
    x := arctan(sin(x) + cos(x));

  procedure logarithms;
    x := sqrt(exp(ln(x + 1) / 2));

  for i := 1, 2, 3, 4 do a(i) := 0;
  write(out, <:part               result  one round<10>:>);
  measure(<:integers:>, integers, k);
  measure(<:reals:>, reals, x);
  measure(<:arrays:>, arrays, a(1));
  measure(<:calls:>, calls, x);
  measure(<:trigonometry:>, trigonometry, x);
  measure(<:logarithms:>, logarithms, x)
end
