<* Arrays by value. Algol 5 lets a formal array take its final index as a single subscript, so
   these procedures serve for any number of dimensions.

   An array's bounds are in its description: the greatest final index at +2, one less than the
   least at +4, and from +8 on three words for each dimension, which are the lower bound, the upper
   bound and the length. *>

external
<* A word in the description of the array that is the caller's first parameter. Address 4 is w2,
   which points to this procedure's frame. The caller's frame is named at -2 in it, and has its
   first parameter at +6. *>
integer procedure described(offset);
value offset; integer offset;
  described := coreword(coreword(coreword(coreword(4) - 2) + 6) + offset);
end

external
<* The k-th bound of a, as its declaration lists them: lower, upper, lower, upper and so on. *>
integer procedure realbound(a, k);
value k; real array a; integer k;
  realbound := described(6 + 2*k + (k - 1)//2*2);
end

external
integer procedure integerbound(a, k);
value k; integer array a; integer k;
  integerbound := described(6 + 2*k + (k - 1)//2*2);
end

external
integer procedure booleanbound(a, k);
value k; boolean array a; integer k;
  booleanbound := described(6 + 2*k + (k - 1)//2*2);
end

external
<* The two arrays have the same bounds. *>
procedure copyreals(from, to);
real array from, to;
begin
  integer i, last;
  last := described(2);
  for i := described(4) + 1 step 1 until last do to(i) := from(i)
end;
end

external
procedure copyintegers(from, to);
integer array from, to;
begin
  integer i, last;
  last := described(2);
  for i := described(4) + 1 step 1 until last do to(i) := from(i)
end;
end

external
procedure copybooleans(from, to);
boolean array from, to;
begin
  integer i, last;
  last := described(2);
  for i := described(4) + 1 step 1 until last do to(i) := from(i)
end;
end

external
procedure copytoreals(from, to);
integer array from; real array to;
begin
  integer i, last;
  last := described(2);
  for i := described(4) + 1 step 1 until last do to(i) := from(i)
end;
end

external
procedure copytointegers(from, to);
real array from; integer array to;
begin
  integer i, last;
  last := described(2);
  for i := described(4) + 1 step 1 until last do to(i) := from(i)
end;
end
