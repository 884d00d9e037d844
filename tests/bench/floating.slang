; Load, multiply, add, divide, store, jump: x := (x*3.7 + 1.3)/4.1.
; The clock's interrupt is taken every 25.6 ms.
b. a6 w.
     al. w0 a1.
     rs  w0 12          ; the handler's address
     ml.    a2.
     je.    a0.

a0:  dl. w1 a3.+2
     fm. w1 a4.+2
     fa. w1 a5.+2
     fd. w1 a6.+2
     ds. w1 a3.+2
     jl.    a0.

a1:  je     (10)
a2:  1<12               ; the clock's bit
f.
a3:  1.1
a4:  3.7
a5:  1.3
a6:  4.1
e.
