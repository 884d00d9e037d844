<* write. The compiler turns each item of a call into a call of writestring, writechars,
   writeinteger or writereal. Each gives the number of characters that it wrote.

   A layout is the address of ten words, or 0 until the call has met one:

      0  leading spaces              10  places after the point
      2  sign: 0 none, 1 -, 2 +      12  a bit for each place that a space follows
      4  letter: 0 d, 1 z, 2 f, 3 b  14  places of the exponent, 0 if it has none
      6  significant digits          16  the exponent's sign
      8  places before the point     18  the exponent's letter *>

external
<* A string is 48 bits. If the first word is 1 or 2, the second is the address of a long text or of
   a layout. Otherwise the bits are six characters, and s is evaluated again for six more until
   one of them is zero. *>
integer procedure writestring(z, s, layout);
zone z; string s; integer layout;
begin
  integer first, second, count;
  real bits;

  procedure unpack(word);
  value word; integer word;
  begin
    integer position, character;
    for position := -16 step 8 until 0 do
    begin
      character := word shift position extract 8;
      if character = 0 then goto done;
      outchar(z, character);
      count := count + 1
    end
  end unpack;

  count := 0;
again:
  bits := real s;
  first := bits shift (-24) extract 24;
  second := bits extract 24;
  if first = 1 or first = 2 then
  begin
    if second <= 0 or second >= programend then alarm(<:string:>, second)
  end;
  if first = 2 then layout := second
  else if first = 1 then
  begin
    for second := second, second + 2 while true do unpack(coreword(second))
  end
  else
  begin
    unpack(first);
    unpack(second);
    goto again
  end;
done:
  writestring := count
end;
end

external
<* The character b, n times. *>
integer procedure writechars(z, b, n);
value b, n; zone z; boolean b; integer n;
begin
  writechars := if n > 0 then n else 0;
  for n := n step -1 until 1 do outchar(z, b extract 8)
end;
end

external
integer procedure writeinteger(z, i, layout);
value i, layout; zone z; integer i, layout;
  writeinteger := writenumber(z, i, true, if layout <> 0 then layout else real << d> extract 24);
end

external
<* Multiplying by 1 normalises x, which may have been made by shift and add. *>
integer procedure writereal(z, x, layout);
value x, layout; zone z; real x; integer layout;
  writereal := writenumber(z, x * 1.0, false,
                           if layout <> 0 then layout else real << -dd.dddd> extract 24);
end

external
<* Rounds x, which is from 0 to 2**54, half up to a whole number. Stores its exact decimal digits,
   the last in digit(0), and gives their number, which is 0 for zero. *>
integer procedure wholedigits(x, digit);
value x; real x; integer array digit;
begin
  integer places, high, middle, low, count;
  <* The number is the fraction's bits moved so many places to the left. It is cut into three
     pieces of 18 bits, which leaves room in a word for long division by ten. *>
  places := exponentof(x) - 35;
  x := x shift (-12);
  high := x shift (places - 36) extract 18;
  middle := x shift (places - 18) extract 18;
  low := x shift places extract 18 + x shift (places + 1) extract 1;
  count := 0;
  for count := count while high + middle + low > 0 do
  begin
    middle := middle + (high mod 10) shift 18;
    low := low + (middle mod 10) shift 18;
    digit(count) := low mod 10;
    high := high // 10;
    middle := middle // 10;
    low := low // 10;
    count := count + 1
  end;
  wholedigits := count
end;
end

external
<* Writes x in a layout. It is whole if it was an integer, whose digits need no scaling. *>
integer procedure writenumber(z, x, whole, layout);
value x, whole, layout; zone z; real x; boolean whole; integer layout;
begin
  integer significant, before, after, exponentplaces,
    interval,   <* the exponent is a multiple of this *>
    magnitude,  <* x has so many digits before its point *>
    exponent,
    decimals,   <* how many are shown, negative if the last places before the point are zeros *>
    scaling,    <* digit holds x times 10**scaling *>
    length,     <* of what digit holds *>
    units,      <* the subscript of the digit that comes just before the point *>
    count, k;
  integer array digit(0:16);
  real scaled;
  boolean blank, widened;

  procedure put(character);
  value character; integer character;
  begin
    outchar(z, if blank then 32 else character);
    count := count + 1
  end put;

  <* Writes the sign and the digits, of the number or of its exponent. The layout's words for the
     sign and the letter are at form. Place k is the one that is worth 10**k. *>
  procedure putdigits(negative, form, before, after, spaces);
  value negative, form, before, after, spaces;
  boolean negative; integer form, before, after, spaces;
  begin
    integer mark, letter, top, k;
    mark := if negative then 45 else case coreword(form) + 1 of (0, 32, 43);
    letter := coreword(form + 2);
    top := length - units - 1;
    if top < 0 then top := 0;
    if letter = 1 and top < before then top := before - 1;
    for k := (if top < before then before - 1 else top) step -1 until -after do
    begin
      if mark <> 0 and (k = top or letter = 2) then
      begin
        put(mark);
        mark := 0
      end;
      if k = -1 then put(if decimals > 0 then 46 else 32);
      put(if k > top or k < 0 and k < -decimals then 32
          else if k + units < 0 or k + units >= length then 48
          else 48 + digit(k + units));
      if spaces shift (k + 1 - before) extract 1 = 1 then put(32)
    end
  end putdigits;

  significant := coreword(layout + 6);
  before := coreword(layout + 8);
  after := coreword(layout + 10);
  exponentplaces := coreword(layout + 14);
  interval := 1 + before + after - significant;

  <* The binary exponent gives the magnitude or one less. If the digits then turn out too many, for
     that reason or because 9.99 was rounded to 10.0, try the next magnitude. *>
  magnitude := entier((exponentof(x) - 1) * 0.30103);
again:
  magnitude := magnitude + 1;
  widened := whole and exponentplaces = 0 and magnitude > before;
  exponent := if x = 0.0 or widened or exponentplaces = 0 and magnitude <= before then 0
              else -interval * entier((before - magnitude) / interval);
  decimals := significant - (if widened then before else magnitude - exponent);
  if decimals > after then decimals := after;
  scaling := if widened or whole and decimals > exponent then 0 else decimals - exponent;
  if scaling < 0 or scaling > 24 then scaled := abs tenscaled(x, scaling)
  else
  begin
    <* One rounded multiplication for each decimal: the printouts of 1970 depend on this. *>
    scaled := abs x;
    for k := 1 step 1 until scaling do scaled := scaled * 10.0
  end;
  length := wholedigits(scaled, digit);
  units := scaling + exponent;
  if length > 0 and -, widened and
     (length - units > before or length - units + decimals > significant) then goto again;

  count := 0;
  blank := length = 0 and coreword(layout + 4) = 3;
  for k := coreword(layout) step -1 until 1 do put(32);
  putdigits(x < 0.0 and length > 0, layout + 2, before, after, coreword(layout + 12));
  if exponent <> 0 or exponentplaces > 0 then
  begin
    blank := blank or exponent = 0 and coreword(layout + 18) <> 1;
    length := wholedigits(abs exponent, digit);
    units := 0;
    put(39);
    putdigits(exponent < 0, layout + 16, exponentplaces, 0, 0)
  end;
  writenumber := count
end;
end
