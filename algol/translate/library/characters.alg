<* Strings and characters. The translator writes a string as its octets in UTF-8. All channels are
   alike: output goes to the typewriter, and input comes from the zone in. *>

external
<* The octet number k of a string, counted from 0. A short string is its own 48 bits. A long one is
   the word 1 and the address of its text. Either ends with a zero. *>
integer procedure octet(s, k);
value s, k; string s; integer k;
  octet := if real s shift (-24) extract 24 = 1
           then coreword(real s extract 24 + k//3*2) shift (k mod 3*8 - 16) extract 8
           else real s shift (8*k - 40) extract 8;
end

external
<* The character that starts at octet k, by its number in Unicode, or 0 at the end of the string.
   k moves on to the next one. *>
integer procedure nextcharacter(s, k);
value s; string s; integer k;
begin
  integer c, more;
  c := octet(s, k);
  more := if c < 192 then 0 else if c < 224 then 1 else if c < 240 then 2 else 3;
  if more > 0 then c := c extract (6 - more);
  for more := more step -1 until 1 do
  begin
    k := k + 1;
    c := c shift 6 + octet(s, k) extract 6
  end;
  k := k + 1;
  nextcharacter := c
end;
end

external
<* Types a character of Unicode. The typewriter has Danish letters in the places of ASCII's square
   and curly brackets, backslash and bar, and nothing beyond. For such a character this types DLE
   (16), its number and a semicolon, which the host shows as that character. *>
procedure putcharacter(c);
value c; integer c;
  if c > 127 or c = 16 or c >= 91 and c <= 93 or c >= 123 and c <= 125 then
  begin
    typechar(16);
    putinteger(c);
    typechar(59)
  end
  else typechar(c);
end

external
procedure putinteger(i);
value i; integer i;
begin
  if i < 0 then typechar(45);
  if i // 10 <> 0 then putinteger(abs (i // 10));
  typechar(48 + abs (i mod 10))
end;
end

external
<* The next character of the input, or 25 at its end. The input is the data on the tape. If that
   has nothing but blanks, it is what is typed on the typewriter. *>
integer procedure getcharacter;
begin
  own boolean settled;
  integer c;
  readchar(in, c);
  if c = 25 and -, settled then
  begin
    settled := true;
    close(in, true);
    open(in, 8, <::>, 0);
    readchar(in, c)
  end;
  if c > 32 then settled := true;
  getcharacter := c
end;
end

external
procedure outstring(channel, s);
value channel, s; integer channel; string s;
begin
  integer c, k;
  k := 0;
  for c := nextcharacter(s, k) while c <> 0 do putcharacter(c)
end;
end

external
procedure outterminator(channel);
value channel; integer channel;
  typechar(32);
end

external
<* Algol 60's outchar. Algol 5 has a procedure of that name already. *>
procedure outsymbol(channel, s, i);
value channel, s, i; integer channel, i; string s;
begin
  integer c, k, place;
  c := k := 0;
  for place := 1 step 1 until i do
  begin
    c := nextcharacter(s, k);
    if c = 0 then alarm(<:outchar:>, i)
  end;
  if c = 0 then alarm(<:outchar:>, i);
  putcharacter(c)
end;
end

external
procedure inchar(channel, s, i);
value channel, s; integer channel, i; string s;
begin
  integer wanted, c, k, place;
  wanted := getcharacter;
  if wanted = 25 then alarm(<:input:>, 25);
  k := 0;
  place := 1;
  for c := nextcharacter(s, k) while c <> 0 and c <> wanted do place := place + 1;
  i := if c = 0 then 0 else place
end;
end

external
integer procedure length(s);
value s; string s;
begin
  integer c, count, k;
  count := k := 0;
  for c := nextcharacter(s, k) while c <> 0 do count := count + 1;
  length := count
end;
end
