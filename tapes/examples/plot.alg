A graph on the typewriter, as they were drawn before plotters were common: a damped oscillation,
with time running down the paper. The function is passed as a parameter.

begin
  comment A boolean holds 12 bits, and so a character. write takes one with a count after it;
  boolean space, star, axis, newline;

  procedure plot(f, first, interval, last);
  value first, interval, last; real procedure f; real first, interval, last;
  begin
    real t;
    integer place;
    for t := first step interval until last do
    begin
      comment Assigning a real to an integer rounds it;
      place := 25 * f(t);
      write(out, <<d.dd>, t);
      if place < 0 then write(out, space, 25 + place, star, 1, space, -place - 1, axis, 1)
      else if place = 0 then write(out, space, 25, star, 1)
      else write(out, space, 25, axis, 1, space, place - 1, star, 1);
      write(out, newline, 1)
    end
  end plot;

  real procedure swing(t);
  value t; real t;
    swing := exp(-t / 3) * cos(2 * t);

  space := false add 32;
  star := false add 42;
  axis := false add 58;
  newline := false add 10;
  plot(swing, 0, 0.25, 6)
end
