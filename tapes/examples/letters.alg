Counts the letters of any text, read one character at a time:

  rc4000 run letters.alg --data letters.txt

begin
  comment In the ISO code the Danish alphabet runs from 97 to 125, with its capitals 32 lower;
  integer array count(97:125);
  integer class, c, words;
  boolean inword;

  for c := 97 step 1 until 125 do count(c) := 0;
  words := 0;
  inword := false;

  comment readchar gives the class, which is 6 for a letter. Character 25 ends the tape;
  for class := readchar(in, c) while c <> 25 do
  begin
    if class = 6 then
    begin
      if c < 97 then c := c + 32;
      count(c) := count(c) + 1;
      if -, inword then words := words + 1
    end;
    inword := class = 6
  end;

  for c := 97 step 1 until 125 do
    if count(c) > 0 then
      write(out, false add c, 1, <<dddd>, count(c), <: :>, false add 42, count(c), <:<10>:>);
  write(out, <<d>, words, <: words<10>:>)
end
