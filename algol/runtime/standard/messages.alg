<* The standard procedures by which processes talk to each other. They are ours, not Algol 5's, and
   each is one call of the monitor. A message or an answer is the first eight elements of an integer
   array. The word message is reserved in Algol 5, so such an array is called letter here. *>

external
<* Sends the message to the process of that name, and does not wait. Gives the buffer that carries
   it, or 0 if this process has none to spare. *>
integer procedure sendmessage(name, letter);
string name; integer array letter;
begin
  integer array words(1:5);
  packname(name, words);
  sendmessage := monitorsend(firstelement(integerrecord(words), 5, 2), messageplace(letter))
end;
end

external
<* Waits for the answer to the message in that buffer. Gives the result: 1 normal, 2 rejected,
   3 unintelligible, 4 malfunction, 5 no such receiver. *>
integer procedure waitanswer(buffer, answer);
value buffer; integer buffer; integer array answer;
  waitanswer := monitorawait(buffer, messageplace(answer));
end

external
<* Waits for a message, and gives its buffer. The first two elements of sender get the sender's
   name, packed as readstring packs a text. *>
integer procedure waitmessage(sender, letter);
real array sender; integer array letter;
  waitmessage := monitorreceive(firstelement(realrecord(sender), 2, 4), messageplace(letter));
end

external
<* Answers the message in that buffer, with a result from 1 to 5. *>
procedure sendanswer(buffer, result, answer);
value buffer, result; integer buffer, result; integer array answer;
  monitoranswer(buffer, result, messageplace(answer));
end
