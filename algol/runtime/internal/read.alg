<* read. The compiler turns each item of a call into a call of readinteger, readreal, readintegers
   or readreals. Each gives the count of numbers that it stored, and stores nothing at the end of
   the input. *>

external
integer procedure readinteger(z, i);
zone z; integer i;
begin
  real x;
  if readnumber(z, x, true, 0) then
  begin
    i := x;
    readinteger := 1
  end
  else readinteger := 0
end;
end

external
integer procedure readreal(z, x);
zone z; real x;
  readreal := if readnumber(z, x, false, 0) then 1 else 0;
end

external
integer procedure readintegers(z, a, first, last);
value first, last; zone z; integer array a; integer first, last;
begin
  integer count;
  real x;
  for count := 0 step 1 until last - first do
    if readnumber(z, x, true, count) then a(first + count) := x else goto done;
done:
  readintegers := count
end;
end

external
integer procedure readreals(z, a, first, last);
value first, last; zone z; array a; integer first, last;
begin
  integer count;
  for count := 0 step 1 until last - first do
    if -, readnumber(z, a(first + count), false, count) then goto done;
done:
  readreals := count
end;
end

external
<* Reads the next number into result, and the character after it. Is false if the input ends first.
   The number must fit an integer if whole is true. filled tells how much of an array is done. *>
boolean procedure readnumber(z, result, whole, filled);
value whole, filled; zone z; real result; boolean whole; integer filled;
begin
  integer class, character,
    length,    <* the number of digits in head *>
    pending,   <* digits that have come since the last one in head *>
    decimals, exponent, bias, outcome;
  real head,   <* the leading digits as a whole number, for as long as that is exact *>
    tail,      <* the further digits, as a fraction of head's last *>
    x;
  boolean negative, negativeexponent, wellformed;

  procedure next;
    class := readchar(z, character);

  boolean procedure minus;
  begin
    minus := character = 45;
    if class = 3 then next
  end minus;

  <* Zeros stay pending until another digit follows, so that 1.5000 is as exact as 1.5. *>
  procedure digits(afterpoint);
  value afterpoint; integer afterpoint;
  begin
    wellformed := class = 2;
    for class := class while class = 2 do
    begin
      decimals := decimals + afterpoint;
      pending := if length = 0 then 1 else pending + 1;
      if character <> 48 and pending <= 15 then
      begin
        x := (if pending = 1 then head * 10.0 else tenscaled(head, pending)) + (character - 48);
        if x <= 34359738368.0 <* 2**35 *> then
        begin
          head := x;
          length := length + pending;
          pending := 0
        end
        else tail := tail + tenscaled(character - 48, -pending)
      end;
      next
    end
  end digits;

  next;
  for class := class while class > 5 and character <> 25 do next;
  readnumber := class <= 5;
  if class > 5 then
  begin
    outcome := 4;
    goto report
  end;

  <* sign digits . digits ' sign digits, where any of the three parts may be missing *>
  head := tail := 0.0;
  length := pending := decimals := exponent := 0;
  negative := minus;
  if class = 5 then
  begin
    head := 1.0;
    length := 1;
    wellformed := true
  end
  else digits(0);
  if class = 4 then
  begin
    next;
    digits(1)
  end;
  if class = 5 and wellformed then
  begin
    next;
    negativeexponent := minus;
    wellformed := class = 2;
    for class := class while class = 2 do
    begin
      if exponent < 100000 then exponent := exponent * 10 + character - 48;
      next
    end;
    if negativeexponent then exponent := -exponent
  end;
  for class := class while class <= 5 do
  begin
    wellformed := false;
    next
  end;

  exponent := exponent + pending - decimals;
  x := if negative then -(head + tail) else head + tail;
  outcome := if -, wellformed then 1
             else if length = 0 then 0
             else if length + exponent > 617 then 2
             else if length + exponent < -616 then 3
             else 0;
  if outcome = 0 and length > 0 and exponent <> 0 then
  begin
    <* Scale at a safe distance from the ends of the range, then see whether the result fits. *>
    bias := if exponent > 0 then 64 else -64;
    x := tenscaled(twoscaled(x, -bias), exponent);
    exponent := exponentof(x) + bias;
    if exponent > 2047 then outcome := 2
    else if exponent < -2048 then outcome := 3
    else x := twoscaled(x, bias)
  end;
  if outcome = 0 and whole and (x >= 8388607.5 or x < -8388608.5) then outcome := 2;

  result := if outcome = 0 then x
            else if outcome = 3 then 0.0
            else if whole then 8388607.0
            else 1.61585030352'616;
report:
  readoutcome(coreword(zonerecord(z)), outcome, whole, filled)
end;
end

external
<* Does nothing. It is the place for a breakpoint, from which the data can be watched.
   outcome: 0 a number, 1 a malformed one, 2 one too large, 3 one too small, 4 the input's end. *>
procedure readoutcome(kind, outcome, whole, filled);
value kind, outcome, whole, filled; integer kind, outcome, filled; boolean whole;
begin
end;
end
