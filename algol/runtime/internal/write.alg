<* write. The compiler turns each item of a call into a call of writestring, writechars,
   writeinteger or writereal. Each gives the number of characters that it wrote.

   The compiler takes a layout apart into a table of ten words, in the order of algol/layout.hpp. The
   parameter "layout" is the address of that table, or 0 until the call has met a layout, and
   coreword(layout + offset) reads one word of it. A word is two bytes, so the offsets are even.

                offset  meaning                                       for << -ddd.dd00'+d>
                   0    leading spaces                                  1
      number       2    sign: 0 none, 1 only minus, 2 plus or minus     1
                   4    first letter: 0 d, 1 z, 2 f, 3 b                0
                   6    significant digits, that is letters             5
                   8    places before the point                         3
                  10    places after the point                          4
                  12    a bit for each place that a space follows       0
      exponent    14    places, or 0 if there is no exponent            1
                  16    sign                                            2
                  18    first letter                                    0

   Algol has no named constants, and a variable for each offset would cost time in every call. So
   the offsets are written as numbers, each with its meaning beside it.

   Characters are written by their codes: 32 space, 39 apostrophe, 43 plus, 45 minus, 46 point, and
   48 to 57 the digits. *>

external
<* A string is 48 bits. If the first word is 1 or 2, the second is the address of a long text or of
   a layout. Otherwise the bits are six characters, and s is evaluated again for six more until
   one of them is zero. *>
integer procedure writestring(z, s, layout);
zone z; string s; integer layout;
begin
  integer first, second, count;
  real bits;

  <* Writes the three characters of a word, and leaves writestring at a zero character. *>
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
<* writeinteger for a layout that may end in zeros. In <<dd00>, 9950 rounds up to a number that is
   too large for the layout. writenumber prints such integers with all their digits, so it must be
   given the rounded one, 10000. *>
integer procedure writerounded(z, i, layout);
value i, layout; zone z; integer i, layout;
begin
  integer before, zeros;
  real limit;
  if layout <> 0 then
  begin
    before := coreword(layout + 8 <* places before the point *>);
    zeros := before - coreword(layout + 6 <* significant digits *>);
    limit := tenscaled(1.0, before);
    if zeros > 0 and coreword(layout + 14 <* places of the exponent *>) = 0 and
       abs real i < limit and abs real i >= limit - tenscaled(0.5, zeros) then
      i := if i < 0 then -limit else limit
  end;
  writerounded := writeinteger(z, i, layout)
end;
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
<* Writes x in a layout. It is whole if it was an integer, whose digits need no scaling.

   First the exponent and the number of decimals are chosen. Then x is scaled so that the digits to
   be shown come before its point, and is rounded to a whole number. Last, those digits are laid
   out. For 3.14159 in <<d.dd>: no exponent, two decimals, 314.159, the digits 3 1 4, and 3.14. *>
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
  boolean blank,  <* spaces are written in place of everything, as the letter b asks for zero *>
    widened;      <* an integer has more digits than the layout has places, and gets them all *>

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
    integer mark,  <* the character for the sign, or 0 if there is none or it has been written *>
      letter,
      top,         <* the first place that shows a digit and not a space *>
      k;
    mark := if negative then 45 else case coreword(form <* sign *>) + 1 of (0, 32, 43);
    letter := coreword(form + 2 <* first letter *>);
    top := length - units - 1;
    if top < 0 then top := 0;
    if letter = 1 <* z *> and top < before then top := before - 1;
    for k := (if top < before then before - 1 else top) step -1 until -after do
    begin
      if mark <> 0 and (k = top or letter = 2 <* f *>) then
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

  significant := coreword(layout + 6 <* significant digits *>);
  before := coreword(layout + 8 <* places before the point *>);
  after := coreword(layout + 10 <* places after the point *>);
  exponentplaces := coreword(layout + 14 <* places of the exponent *>);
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
  blank := length = 0 and coreword(layout + 4 <* first letter *>) = 3 <* b *>;
  for k := coreword(layout <* leading spaces *>) step -1 until 1 do put(32);
  putdigits(x < 0.0 and length > 0, layout + 2 <* the number's sign and letter *>,
            before, after, coreword(layout + 12 <* inner spaces *>));
  if exponent <> 0 or exponentplaces > 0 then
  begin
    blank := blank or exponent = 0 and coreword(layout + 18 <* its first letter *>) <> 1 <* z *>;
    length := wholedigits(abs exponent, digit);
    units := 0;
    put(39);
    putdigits(exponent < 0, layout + 16 <* its sign and letter *>, exponentplaces, 0, 0)
  end;
  writenumber := count
end;
end
