The eigenvalues and eigenvectors of a symmetric matrix, by the 1970 procedure householder, which
the compiler finds in its catalog. This program scales the matrix, calls the procedure, checks
what comes back, and types it. Its data is, in this order:

  n         the order of the matrix
  m1, m2    the first and the last eigenvalue that is wanted, counted from the least
  eps1      how closely to find the eigenvalues, or 0 to let that follow the size of the matrix
  vectors   1 if the eigenvectors are wanted too, and otherwise 0
  digits    1 to type all the digits that the machine has, or 0 for those that can be trusted
  the lower triangle of the matrix, row after row

begin
  integer n, m1, m2, vectors, digits;
  real eps1;
  read(in, n, m1, m2, eps1, vectors, digits);
  begin
    array
      matrix(1:n * (n + 1) // 2),  <* the lower triangle, divided by scale *>
      eigenvalue, residual(m1:m2),
      x(m1:if vectors = 1 then m2 else m1, 1:n + 2);  <* one eigenvector to a row *>
    real
      scale,       <* a power of two *>
      size,        <* the greatest sum of a row, without signs; no eigenvalue is greater *>
      error,       <* about how far an eigenvalue may be from the true one *>
      acceptable,  <* a greater residual gets a warning *>
      seconds,     <* of the first call of householder *>
      extraseconds;
    integer extracalls, i, k;
    boolean trivial;  <* The order is 1 or the matrix is zero, which householder cannot take. *>

    <* Element (i, j) of the whole matrix. *>
    real procedure element(i, j);
    value i, j; integer i, j;
      element := matrix(if i >= j then i * (i - 1) // 2 + j else j * (j - 1) // 2 + i);

    <* householder squares both the elements and their reciprocals, which could overflow. So the
       matrix is divided by a power of two that brings its size near 1. That changes no digit of
       the results, because it only changes the exponents of the reals. *>
    procedure scalematrix;
    begin
      integer i, j;
      real sum;
      size := 0;
      for i := 1 step 1 until n do
      begin
        sum := 0;
        for j := 1 step 1 until n do sum := sum + abs element(i, j);
        if sum > size then size := sum
      end;

      scale := 1;
      if size > 0 then
      begin
        for scale := scale while scale < size do scale := scale * 2;
        for scale := scale while scale > size do scale := scale / 2
      end;
      for i := n * (n + 1) // 2 step -1 until 1 do matrix(i) := matrix(i) / scale;

      <* eps1 is scaled too, and kept between limits beyond which it would make no difference. *>
      if eps1 = 0 then eps1 := '-11 * size;
      if eps1 > size then eps1 := size;
      eps1 := eps1 / scale;
      size := size / scale;
      if eps1 < '-30 * size then eps1 := '-30 * size
    end scalematrix;

    <* Calls householder for numbers first to last, and gives the seconds that it took. In the
       matrix that it gets, and in the vectors that come back, row p and row n change places. *>
    real procedure solve(first, last, p, values, x);
    value first, last, p; integer first, last, p; array values, x;
    begin
      array a(1:n * (n + 1) // 2);  <* householder overwrites its matrix *>
      integer array row(1:n);
      integer i, j;
      real start, clock, aij, xp;
      for i := 1 step 1 until n do row(i) := i;
      row(p) := n;
      row(n) := p;
      for i := 1 step 1 until n do
        for j := 1 step 1 until i do
        begin
          <* householder passes over a row that is tiny but not zero, and later reflects the
             vectors in it all the same. So what is far too small to count is made zero. *>
          aij := element(row(i), row(j));
          a(i * (i - 1) // 2 + j) := if abs aij < '-13 * size then 0 else aij
        end;

      <* A negative eps1 tells householder to leave out the vectors. *>
      start := systime(1, 0, clock);
      householder(n, first, last, a, values, x, if vectors = 1 then eps1 else -eps1);
      solve := systime(1, 0, clock) - start;

      if vectors = 1 then
        for i := first step 1 until last do
        begin
          xp := x(i, p);
          x(i, p) := x(i, n);
          x(i, n) := xp
        end
    end solve;

    <* The length of A x - lambda x, where x is row k of y and lambda is eigenvalue k. *>
    real procedure residualof(y, k);
    value k; array y; integer k;
    begin
      array v, product(1:n);
      integer i, j, before;
      real sum, vi, aij;
      for i := 1 step 1 until n do v(i) := y(k, i);

      <* An element below the diagonal stands for its mirror image too, so it is used twice. *>
      for i := 1 step 1 until n do
      begin
        before := i * (i - 1) // 2;
        vi := v(i);
        sum := (matrix(before + i) - eigenvalue(k)) * vi;
        for j := i - 1 step -1 until 1 do
        begin
          aij := matrix(before + j);
          sum := sum + aij * v(j);
          product(j) := product(j) + aij * vi
        end;
        product(i) := sum
      end;

      sum := 0;
      for i := 1 step 1 until n do sum := sum + product(i) * product(i);
      residualof := sqrt(sum)
    end residualof;

    <* householder finds an eigenvector well only if its last element is not too small. So while
       some residual is large, the row in which that vector is greatest is put last, and the
       procedure is called again. A new vector is kept if its residual is smaller. *>
    procedure improvevectors;
    begin
      boolean array tried(1:n);
      integer first, last, worst, p, i, k;
      for i := 1 step 1 until n do tried(i) := i = n;

again:
      worst := 0;
      for k := m1 step 1 until m2 do
        if residual(k) > acceptable / 10 then
        begin
          if worst = 0 then first := worst := k;
          if residual(k) > residual(worst) then worst := k;
          last := k
        end;

      <* A call takes a time that grows as n**3, so a large matrix gets few of them. *>
      if worst > 0 and extracalls < n - 1 and extracalls < 2 + 1'7 / n ** 3 then
      begin
        array values(first:last), y(first:last, 1:n + 2);
        real new;
        p := 0;
        for i := 1 step 1 until n do
          if -, tried(i) then
          begin
            if p = 0 then p := i;
            if abs x(worst, i) > abs x(worst, p) then p := i
          end;
        tried(p) := true;
        extracalls := extracalls + 1;
        extraseconds := extraseconds + solve(first, last, p, values, y);

        for k := first step 1 until last do
          if residual(k) > acceptable / 10 then
          begin
            new := residualof(y, k);
            if new < residual(k) then
            begin
              residual(k) := new;
              for i := 1 step 1 until n do x(k, i) := y(k, i)
            end
          end;
        goto again
      end
    end improvevectors;

    <* The rest of the procedures type the results. *>

    <* The power of ten of the first digit of y, which is positive. The small term keeps rounding
       from putting 1000 just below the power 3. *>
    integer procedure poweroften(y);
    value y; real y;
      poweroften := entier(ln(y) / ln(10) + '-7);

    <* y divided by 10**power. It takes few steps, because each of them rounds. *>
    real procedure shifted(y, power);
    value y, power; real y; integer power;
    begin
      integer bit;
      real factor;
      for bit := 0 step 1 until 9 do
        if (abs power) shift (-bit) extract 1 = 1 then
        begin
          factor := case bit + 1 of ('1, '2, '4, '8, '16, '32, '64, '128, '256, '512);
          y := if power > 0 then y / factor else y * factor
        end;
      shifted := y
    end shifted;

    <* Types y, which is not negative, with two digits and as people do today: 3.1e-11. Gives the
       number of characters. *>
    integer procedure roughly(y);
    value y; real y;
    begin
      integer power;
      if y = 0 then roughly := write(out, <:0:>)
      else
      begin
        power := poweroften(y / 0.995);  <* 9.96 is typed as 1.0e1 *>
        roughly := write(out, <<d.d>, shifted(y, power), <:e:>, <<d>, power)
      end
    end roughly;

    procedure typeseconds(t);
    value t; real t;
    begin
      write(out, <<d>, entier t, <:.:>, <<zdd>, entier((t - entier t) * 1000), <: seconds:>);
      if t >= 7200 then write(out, <:, or :>, <<d>, round(t / 3600), <: hours:>)
      else if t >= 120 then write(out, <:, or :>, <<d>, round(t / 60), <: minutes:>)
    end typeseconds;

    <* The eigenvalues all get the same decimals, and stop where the error starts. Those of a very
       large or very small matrix also share one power of ten. *>
    procedure typevalues;
    begin
      integer power, decimals, width, k;
      power := decimals := 0;
      if size > 0 then
      begin
        power := poweroften(size * scale);
        if power >= -1 and power <= 5 then power := 0;
        <* A large eps1 was asked for, so the digit at its place is typed too. *>
        decimals := -poweroften(shifted((error - 0.9 * eps1) * scale, power)) - 1 + 2 * digits;
        if decimals < 0 then decimals := 0
      end;

      write(out, <:Order :>, <<d>, n);
      if size > 0 then
      begin
        write(out, <:: eigenvalues within about :>);
        roughly(error * scale);
        write(out, <: before rounding:>)
      end;
      write(out, <:<10><10>number      eigenvalue:>);
      if vectors = 1 then write(out, <:        residual:>);
      write(out, <:<10>:>);

      for k := m1 step 1 until m2 do
      begin
        write(out, <<dddddd>, k, <: :>, case decimals + 1 of (
          <<-dddddddddddddd>, <<-dddddddddddd.d>, <<-ddddddddddd.dd>, <<-dddddddddd.ddd>,
          <<-ddddddddd.dddd>, <<-dddddddd.ddddd>, <<-ddddddd.dddddd>, <<-dddddd.ddddddd>,
          <<-ddddd.dddddddd>, <<-dddd.ddddddddd>, <<-ddd.dddddddddd>, <<-dd.ddddddddddd>,
          <<-d.dddddddddddd>),
          shifted(eigenvalue(k) * scale, power));
        width := if power = 0 then 0 else write(out, <:e:>, <<d>, power);
        if vectors = 1 then
        begin
          write(out, false add 32, 8 - width);
          roughly(residual(k) * scale);
          if residual(k) > acceptable then write(out, <:  (large):>)
        end;
        write(out, <:<10>:>)
      end
    end typevalues;

    <* The vectors stand in columns, as many side by side as fit in 80 characters. *>
    procedure typevectors;
    begin
      integer columns, first, last, i, k;
      columns := if digits = 1 then 5 else 6;
      write(out, <:<10>Eigenvectors, one in each column<10>:>);
      for first := m1 step columns until m2 do
      begin
        last := if first + columns > m2 then m2 else first + columns - 1;
        write(out, <:<10>   row:>);
        for k := first step 1 until last do
          write(out, false add 32, 7 + 3 * digits, <<dddd>, k);
        write(out, <:<10>:>);
        for i := 1 step 1 until n do
        begin
          write(out, <<dddddd>, i);
          for k := first step 1 until last do
            write(out, if digits = 1 then << -d.dddddddddd> else <<  -d.dddddd>, x(k, i));
          write(out, <:<10>:>)
        end
      end
    end typevectors;

    procedure typetimes;
    begin
      write(out, <:<10>In 1970, householder would have taken :>);
      typeseconds(seconds);
      write(out, <:.<10>:>);
      if trivial then
        write(out, <:<10>note: householder cannot take a matrix that is zero or of order 1,<10>:>,
                   <:so it was not called; the eigenvalues are on the diagonal<10>:>);
      if extracalls > 0 then
      begin
        write(out, <:To improve some of the vectors it was called :>, <<d>, extracalls,
                   if extracalls = 1 then <: more time:> else <: more times:>,
                   <:, with the rows<10>in another order, which adds :>);
        typeseconds(extraseconds);
        write(out, <:.<10>:>)
      end
    end typetimes;

    procedure checkvalues;
    begin
      integer count, k;
      count := 0;
      for k := m1 step 1 until m2 do
        if abs eigenvalue(k) < error then count := count + 1;
      if count > 0 then
      begin
        write(out, <:<10>note: :>, <<d>, count,
                   if count = 1 then <: eigenvalue is:> else <: eigenvalues are:>,
                   <: too small to be told from zero, since the error<10>may be :>);
        roughly(error * scale);
        write(out, <:<10>:>)
      end
    end checkvalues;

    procedure checkresiduals;
    begin
      integer count, worst, k;
      count := 0;
      worst := m1;
      for k := m1 step 1 until m2 do
      begin
        if residual(k) > acceptable then count := count + 1;
        if residual(k) > residual(worst) then worst := k
      end;
      if count > 0 then
      begin
        write(out, <:<10>warning: :>, <<d>, count,
                   if count = 1 then <: eigenvector has:> else <: eigenvectors have:>,
                   <: a large residual and cannot be trusted; number :>, worst, <: has :>);
        roughly(residual(worst) * scale);
        write(out, <:.<10>householder loses digits in a vector whose last element is small. :>,
                   <:The eigenvalues<10>do not depend on the vectors, and are still good.<10>:>)
      end
    end checkresiduals;

    <* The cosine between two vectors is at most the sum of their residuals divided by the gap
       between their eigenvalues. So it need only be worked out where that gap is small. *>
    procedure checkangles;
    begin
      integer pairs, first, second, i, j, k;
      real limit, cosine, worst;
      limit := '-4;
      pairs := 0;
      worst := 0;
      for j := m1 step 1 until m2 do
        for k := j + 1 step 1 until m2 do
          if residual(j) <= acceptable and residual(k) <= acceptable and
             residual(j) + residual(k) >= limit * abs(eigenvalue(k) - eigenvalue(j)) then
          begin
            cosine := 0;
            for i := 1 step 1 until n do cosine := cosine + x(j, i) * x(k, i);
            if abs cosine > limit then pairs := pairs + 1;
            if abs cosine > worst then
            begin
              worst := abs cosine;
              first := j;
              second := k
            end
          end;
      if pairs > 0 then
      begin
        write(out, <:<10>warning: eigenvectors :>, <<d>, first, <: and :>, second,
                   <: are not orthogonal: their cosine is :>, <<d.dddd>, worst, <:.<10>:>);
        if pairs > 1 then write(out, <:There are :>, <<d>, pairs, <: such pairs. :>);
        write(out, <:Their eigenvalues are equal or too close for eps1,<10>:>,
                   <:and the 1970 method finds each vector alone, :>,
                   <:without making it orthogonal to<10>the others. :>,
                   <:The eigenvalues are still good.<10>:>)
      end
    end checkangles;

    read(in, matrix);
    scalematrix;
    error := eps1 + 5'-10 * size;
    acceptable := 100 * eps1 + '-6 * size;
    seconds := extraseconds := 0;
    extracalls := 0;

    trivial := n = 1 or size = 0;
    if trivial then
    begin
      for k := m1 step 1 until m2 do
      begin
        eigenvalue(k) := element(k, k);
        if vectors = 1 then
          for i := 1 step 1 until n do x(k, i) := if i = k then 1 else 0
      end
    end
    else seconds := solve(m1, m2, n, eigenvalue, x);

    if vectors = 1 then
    begin
      for k := m1 step 1 until m2 do residual(k) := residualof(x, k);
      improvevectors
    end;

    typevalues;
    if vectors = 1 then typevectors;
    typetimes;
    checkvalues;
    if vectors = 1 then
    begin
      checkresiduals;
      checkangles
    end
  end
end
