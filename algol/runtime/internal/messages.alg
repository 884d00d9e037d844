<* The helpers of the procedures for messages. The description of an array has the address of the
   element with final index 0 at +0, the greatest final index at +2, and one less than the least
   at +4. *>

external
<* The address of the first element of an array, which must have at least so many. *>
integer procedure firstelement(description, elements, bytes);
value description, elements, bytes; integer description, elements, bytes;
begin
  integer below, length;
  below := coreword(description + 4);
  length := coreword(description + 2) - below;
  if length < elements then alarm(<:length:>, length);
  <* A real is named by its second word. *>
  firstelement := coreword(description) + (below + 1) * bytes - (bytes - 2)
end;
end

external
integer procedure messageplace(letter);
integer array letter;
  messageplace := firstelement(integerrecord(letter), 8, 2);
end

external
<* Packs the string into name(1) to name(4), with zeros after its last character. The string is
   taken apart as writestring does it. *>
procedure packname(s, name);
string s; integer array name;
begin
  integer first, second, count, i;
  real bits;

  <* Adds the three characters of a word, and leaves packname at a zero character. *>
  procedure addword(word);
  value word; integer word;
  begin
    integer position, character;
    for position := -16 step 8 until 0 do
    begin
      character := word shift position extract 8;
      if character = 0 then goto done;
      if count = 11 then alarm(<:name:>, 12);
      name(count // 3 + 1) := name(count // 3 + 1) + character shift (-position);
      count := count + 1
    end
  end addword;

  for i := 1 step 1 until 5 do name(i) := 0;
  count := 0;
again:
  bits := real s;
  first := bits shift (-24) extract 24;
  second := bits extract 24;
  if first = 1 then
  begin
    if second <= 0 or second >= programend then alarm(<:string:>, second);
    for second := second, second + 2 while true do addword(coreword(second))
  end;
  addword(first);
  addword(second);
  goto again;
done:
  if count = 0 then alarm(<:name:>, 0)
end;
end
