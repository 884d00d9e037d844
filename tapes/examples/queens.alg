Eight queens, by recursion and backtracking. It draws the first solution and counts them all.

begin
  integer array column(1:8);
  comment Along one kind of diagonal row + column is constant, along the other row - column;
  boolean array freecolumn(1:8), freesum(2:16), freedifference(-7:7);
  integer solutions, i;

  procedure draw;
  begin
    integer row, c;
    for row := 1 step 1 until 8 do
    begin
      for c := 1 step 1 until 8 do write(out, if c = column(row) then <: Q:> else <: .:>);
      write(out, <:<10>:>)
    end
  end draw;

  procedure place(row);
  value row; integer row;
  begin
    integer c;
    for c := 1 step 1 until 8 do
      if freecolumn(c) and freesum(row + c) and freedifference(row - c) then
      begin
        column(row) := c;
        freecolumn(c) := freesum(row + c) := freedifference(row - c) := false;
        if row < 8 then place(row + 1)
        else
        begin
          solutions := solutions + 1;
          if solutions = 1 then draw
        end;
        freecolumn(c) := freesum(row + c) := freedifference(row - c) := true
      end
  end place;

  for i := 1 step 1 until 8 do freecolumn(i) := true;
  for i := 2 step 1 until 16 do freesum(i) := freedifference(i - 9) := true;
  solutions := 0;
  place(1);
  write(out, <<d>, solutions, <: solutions<10>:>)
end
