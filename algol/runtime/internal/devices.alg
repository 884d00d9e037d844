external
<* The next character from the typewriter (kind 8) or the reader (kind 10), or 25 if there are no
   more. A read command starts the device, and a sense command then fetches the character, with
   status bits to its left. *>
integer procedure fetchchar(kind);
value kind; integer kind;
begin
  integer status;
  if kind = 10 then
  begin
    deviceio(6 <* read with even parity *>, 0);
    status := deviceio(0, 0)
  end
  else
  begin
    deviceio(128 + 2, 0);
    status := deviceio(128, 0)
  end;
  <* From the left: bit 0 is the end of the buffer or a device that is not there, bit 1 a parity
     error, bit 2 the typewriter's timer (nobody is typing), and bit 5 the end of the tape. *>
  if status < 0 or status shift (-21) extract 1 = 1 or status shift (-18) extract 1 = 1 then
    fetchchar := 25
  else if status shift (-22) extract 1 = 1 then alarm(<:parity:>, status extract 7)
  else fetchchar := status extract 7
end;
end
