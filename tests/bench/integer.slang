; Load, add, store, count, jump; with the clock's interrupt taken every 25.6 ms.
b. a5 w.
     al. w0 a1.
     rs  w0 12          ; the handler's address
     ml.    a2.
     je.    a0.

a0:  rl. w1 a3.
     wa. w1 a4.
     rs. w1 a3.
     al  w2 x2+1
     jl.    a0.

a1:  je     (10)
a2:  1<12               ; the clock's bit
a3:  0
a4:  1
e.
