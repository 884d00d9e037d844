The sieve of Eratosthenes. The inner block's array gets its size when the block is entered.

begin
  integer limit;
  limit := 200;
  begin
    boolean array prime(2:limit);
    integer i, multiple, count;
    for i := 2 step 1 until limit do prime(i) := true;
    count := 0;
    for i := 2 step 1 until limit do
      if prime(i) then
      begin
        comment Smaller multiples have been struck out by smaller primes;
        for multiple := i * i step i until limit do prime(multiple) := false;
        count := count + 1;
        write(out, <<dddd>, i);
        if count mod 10 = 0 then write(out, <:<10>:>)
      end;
    write(out, <:<10>There are:>, count, <: primes up to:>, limit, <:.<10>:>)
  end
end
