Hello. Everything before the first block is a title, which the compiler skips.

begin
  comment A string stands between <: and :>, and <10> in it is a new line.
    A layout, such as <<dd>, shows how to print the numbers that follow it;
  integer i;
  write(out, <:Hello from the RC 4000<10><10>:>, <: n  square    root<10>:>);
  for i := 1 step 1 until 5 do
    write(out, <<dd>, i, <<dddddddd>, i * i, <<ddd.dddd>, sqrt(i), <:<10>:>)
end
