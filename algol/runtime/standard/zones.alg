<* Zones and characters. A zone has no buffer: each character goes straight to or from its device.
   zonerecord(z) is the address of these words:

     0  the kind: 0 closed, 8 typewriter, 10 reader, 12 punch
     2  the last character read
     4  1 if that character is to be read again

   A device address is 64 times the device's number, plus a command. *>

external
<* Opens z on the device of that kind. The name and the mask of errors are not needed for these. *>
procedure open(z, kind, name, mask);
value kind, mask; zone z; integer kind, mask; string name;
begin
  integer record;
  record := zonerecord(z);
  if coreword(record) <> 0 then alarm(<:z.state:>, coreword(record));
  if kind = 4 then
  begin
    write(out, <:<10>this machine has no backing store<10>:>);
    alarm(<:z.kind:>, kind)
  end;
  <* The upper half of the word may ask for mode 2, even parity, which is the one in use. *>
  if kind shift (-12) = 2 then kind := kind extract 12;
  if kind <> 8 and kind <> 10 and kind <> 12 then alarm(<:z.kind:>, kind);
  setcoreword(record, kind);
  setcoreword(record + 2, 0);
  setcoreword(record + 4, 0)
end;
end

external
procedure close(z, release);
value release; zone z; boolean release;
  setcoreword(zonerecord(z), 0);
end

external
<* Sends off what has been written, which without a buffer is done already. *>
boolean procedure setposition(z, file, block);
value file, block; zone z; integer file, block;
begin
  if coreword(zonerecord(z)) = 0 then alarm(<:z.state:>, 0);
  setposition := true
end;
end

external
<* The usual block procedure of a zone: gives up when the device reports a fault. *>
procedure stderror(z, status, bytes);
zone z; integer status, bytes;
  alarm(<:giveup:>, status);
end

external
procedure outchar(z, character);
value character; zone z; integer character;
begin
  integer kind;
  kind := coreword(zonerecord(z));
  if kind = 8 then typechar(character extract 7)
  else if kind = 12 then deviceio(64 + 7 <* punch with even parity *>, character extract 7)
  else alarm(<:z.state:>, kind)
end;
end

external
<* Reads a character and gives its class: 2 digit, 3 sign, 4 point, 5 exponent mark, 6 letter,
   7 other, 8 terminator. Once the end of the medium (25) has come, it comes every time. *>
integer procedure readchar(z, character);
zone z; integer character;
begin
  integer record, kind, c;
  record := zonerecord(z);
  kind := coreword(record);
  if kind <> 8 and kind <> 10 then alarm(<:z.state:>, kind);
  c := coreword(record + 2);
  if coreword(record + 4) = 1 then setcoreword(record + 4, 0)
  else if c <> 25 then
  begin
    for c := fetchchar(kind) while c = 0 or c = 13 or c = 127 do <* ignored *>;
    setcoreword(record + 2, c)
  end;
  character := c;
  readchar :=
    if c >= 65 then (if c <= 93 or c >= 97 and c <= 125 then 6 else 7)
    else if c >= 48 then (if c <= 57 then 2 else 7)
    else if c = 32 then 7
    else if c = 46 then 4
    else if c = 43 or c = 45 then 3
    else if c = 39 then 5
    else if c = 10 or c = 12 or c = 25 then 8
    else 7
end;
end

external
<* The last character read from z will be read once more. *>
procedure repeatchar(z);
zone z;
begin
  integer record;
  record := zonerecord(z);
  if coreword(record + 2) <> 0 then setcoreword(record + 4, 1)
end;
end

external
<* Skips to a run of letters, digits, signs, points and exponent marks, and packs it from a(first)
   on, six characters to an element and ended by a zero character. Gives the elements used: 0 at
   the end of the input, and negative if a was full first, in which case the rest stays unread. *>
integer procedure readstring(z, a, first);
value first; zone z; array a; integer first;
begin
  integer class, character, i, k;
  real text;
  for class := readchar(z, character) while class > 6 and character <> 25 do <* skip *>;
  readstring := 0;
  if class > 6 then goto done;
  for i := first, i + 1 while i <= lastindex(a) do
  begin
    text := real <::>;
    for k := 1 step 1 until 6 do
    begin
      text := text shift 8;
      if class <= 6 then
      begin
        text := text add character;
        class := readchar(z, character)
      end
    end;
    a(i) := text;
    readstring := i - first + 1;
    if text extract 8 = 0 then goto done
  end;
  repeatchar(z);
  readstring := first - i;
done:
end;
end
