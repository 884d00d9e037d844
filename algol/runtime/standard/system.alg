<* Small standard procedures, random numbers and the time. *>

external
integer procedure sign(x);
value x; real x;
  sign := if x > 0.0 then 1 else if x < 0.0 then -1 else 0;
end

external
<* As sign, but 1 for zero. *>
integer procedure sgn(x);
value x; real x;
  sgn := if x < 0.0 then -1 else 1;
end

external
<* Gives i, and then adds one to it. *>
integer procedure increase(i);
integer i;
begin
  integer old;
  increase := old := i;
  i := old + 1
end;
end

external
<* A linear congruential generator. From any start, i goes through all 2**23 integers that are not
   negative before it repeats. The product wraps round, and only its last bits are used. *>
real procedure random(i);
integer i;
begin
  integer next;
  i := next := (i * 1564197 + 1772721) extract 23;
  random := (next + 0.5) / 8388608.0
end;
end

external
<* systime(1, t, r) gives the seconds spent computing, and sets r to the clock's seconds minus t.
   systime(2, t, r) gives the date as ddmmyy, t seconds after the start of 1968, and sets r to the
   time of day as hhmmss. *>
real procedure systime(function, t, r);
value function, t; integer function; real t, r;
if function = 1 then
begin
  systime := clockticks(true) / 10000.0;
  r := clockticks(false) / 10000.0 - t
end
else if function = 2 and t >= 0.0 and t < 3'10 then
begin
  integer day, second, month, year, days;
  day := if t < 1.0 then 0 else entier(t / 86400.0);
  if t < day * 86400.0 then day := day - 1;  <* The quotient was rounded up to midnight. *>
  second := entier(t - day * 86400.0);
  r := second // 3600 * 10000 + second // 60 mod 60 * 100 + second mod 60;
  year := 1968;
  month := 1;
  for days := case month of (31,
                if year mod 4 = 0 and (year mod 100 <> 0 or year mod 400 = 0) then 29 else 28,
                31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
    while day >= days do
  begin
    day := day - days;
    year := year + month // 12;
    month := month mod 12 + 1
  end;
  systime := (day + 1) * 10000 + month * 100 + year mod 100
end
else alarm(<:param:>, function);
end
