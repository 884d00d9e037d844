external

procedure householder(n,m1,m2,a,ev,x,eps1);
value n,m1,m2,eps1;
real eps1;
array a,ev,x;
integer m1,m2,n;

begin
integer i,j,k,i0,j0,i1,t,t0,t1;
real h,s,k1,sigma,at,bt,eps,b1,b11,norm,x1,x2,x0,u,v;
array c(1:n),r(0:n),p,b,q(1:n+1),m(1:n+2);
boolean vect;

eps:=0; j:=n*(n+1)/2;
for i:=1 step 1 until j do eps:=eps + abs(a(i));
eps:=(3'-11)*eps/j;
for i:=1 step 1 until n-2 do
begin
  t:=n-i; t0:=t*(t+1)/2; t1:=t0 + t;
  sigma:=0;
  for k:=t0+1 step 1 until t1 do sigma:=sigma+a(k)**2;
  at:=a(t1);
  b(t+1):=bt:= if at>0 then-sqrt(sigma) else sqrt(sigma);
  if abs(bt)>eps then
  begin
    h:=sigma-at*bt; a(t1):=at-bt;
    for j:=1 step 1 until t do
    begin
      comment computation of pi;
      s:=0; j0:=(j-1)*j/2;
      for k:=1 step 1 until j do s:=s+a(j0+k)*a(t0+k);
      for k:=j+1 step 1 until t do s:=s+a(k*(k-1)/2+j)*a(t0+k);
      q(j):=s/h;
    end j;
    k1:=0;
    comment computation of k1;
    for j:=1 step 1 until t do k1:=k1+a(t0+j)*q(j);
    k1:=k1/2/h;
    comment computation of q1;
    for j:=1 step 1 until t do q(j):=q(j)-k1*a(t0+j);
    for j:= 1 step 1 until t do
    begin
      comment computation of the i+1 matrix;
      j0:=(j-1)*j/2;
      for k:=1 step 1 until j do
      a(j0+k):=a(j0+k)-a(t0+j)*q(k)-a(t0+k)*q(j);
    end j;
  end abs(bt)>eps;
end i;
for i:=1 step 1 until n do c(i):=a(i*(i+1)/2);
b(2):=a(2); b(1):=b(n+1):=0;

comment the eigenvalues ev(m1),ev(m1+1), . . . ,ev(m2)
are now calculated;

vect:=(if eps1<0 then false else true);
eps1:=abs(eps1);
norm:=0;
for i:=1 step 1 until n do
begin
  h:=abs(b(i))+abs(c(i))+abs(b(i+1));
  if norm<h then norm:=h;
  q(i):=b(i)**2;
end i;
for i:=m1 step 1 until m2 do p(i):= -norm;
for k :=m2 step -1 until m1 do
begin
comment computation of the k eigenvalue;

for i:=m1 step 1 until k-1 do if p(i)>p(k) then p(k):= p(i);
x1:=p(k); x2:= ( if k<n then ev(k+1) else norm);
for x0:=(x1+x2)/2 while x2-x1>2'-10*(abs(x1)+abs(x2))+eps1 do
begin
  h:=0; s:=1;
  for i:=1 step 1 until n do
  begin
    s:=c(i)-x0-(if s<>0 then q(i)/s else abs(b(i))*'10);
    if s<0 then h:=h+1;
  end i;
  if h>=k then x2:=x0 else x1:=x0;
  if p(h+1)<x0 then p(h+1):=x0;
  end x0;
  ev(k):=x0;
end k;
eps1:=1/2*eps1+4'-10*norm;

if vect then
begin
  comment computation of the eigenvectors corresponding
  to the calculated eigenvalues;
  eps:= (3'-11)*norm;
  for k:=m2 step -1 until m1 do
  begin
    comment the pivotal equations are calculated;
    u:=c(1)-ev(k); v:=b(2);
    if abs(v)<eps then v:=eps;
    for i:=1 step 1 until n-1 do
    begin
      b1:=b(i+1); if abs(b1)<eps then b1:=eps;
      b11:=b(i+2); if abs(b11)<eps then b11:=eps;
      if abs(u)>abs(b1) then
      begin
        p(i):=u; q(i):=v; r(i):=0;
        m(i+1):=b1/u;
        u:=c(i+1)-ev(k)-m(i+1)*v; v:=b11;
      end
      else
      begin
        p(i):=b1; q(i):=c(i+1)-ev(k);
        r(i):=b11; m(i+1):=u/b1;
        u:=v-m(i+1)*(c(i+1)-ev(k));
        v:=-m(i+1)*b11;
      end;
    end i;
    q(n+1):=q(n):=r(n):=x(k,n+1):=x(k,n+2):=h:=0;
    p(n):=if abs(u)>eps then u else eps;
    for i:=n step -1 until 1 do
    begin
      comment the first approximation;
      x(k,i):=(1-q(i)*x(k,i+1)-r(i)*x(k,i+2))/p(i);
      h:=h+x(k,i)**2;
    end;

h:=sqrt(h);
for i:=1 step 1 until n do x(k,i):=x(k,i)/h;
h:=0;
for i:=n step -1 until 1 do
begin
  comment the second approximation;
  x(k,i):=(x(k,i)-q(i)*x(k,i+1)-r(i)*x(k,i+2))/p(i);
  h:=h+x(k,i)**2;
end;
h:=sqrt(h);
for i:=1 step 1 until n do x(k,i):=x(k,i)/h;
end k;

comment the calculated eigenvectors are now transformed
to eigenvectors corresponding to the original matrix;

for k:=m1 step 1 until m2 do
begin
  for j:=n-2 step -1 until 1 do
  begin
    t:=n-j; t0:=t*(t+1)/2; sigma:=0;
    for i:=1 step 1 until t do sigma:=sigma+a(t0+i)**2;
    if sigma<>0 then
    begin
      s:=0;
      for i:=1 step 1 until t do s:=s+a(t0+i)*x(k,i);
      s:=-2*s/sigma;
      for i:=1 step 1 until t do
        x(k,i):=x(k,i)+s*a(t0+i);
      end sigma<>0;
    end j;
  end k;
end vect;
end;
end;
