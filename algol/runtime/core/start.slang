; Start and end of a program.
b. a5, b3
w.
     0, 0               ; a frame for the start-up itself, with no caller
b0:  0, 0, 0
b1:  1<21               ; the interrupt mask: floating overflow,
b2:  1<21+1<12          ; and with it the clock
b3:  <:end<10><0>:>

; The tape does not know how large the store is. Find the last word bit by bit: reading an
; address that is not installed gives interrupt 0, which here only skips the next instruction.
e0:  al w0 a1
     rs w0 c2
     al w1 0            ; the highest address found
     al w2 1
     ls w2 23           ; the bit to try
a0:  al w3 x1
     lo w3 4
     rl w0 x3
     al w1 x3
a1:  ls w2 -1
     se w2 1
     jl. a0.
     ws w1 c5
     rs w1 c9

     al w0 e20
     rs w0 c2
     al w2 b0
     rl w1 c4
     al w1 x1+2
     jl w3 e2           ; is there room for a stack at all?

     ml b1
     rl w0 c8
     sn w0 0
     jl. a2.
     ml b2
     jl w3 e23          ; start counting from now
a2:  ic -1
     je. a3.
a3:  jl w3 (c3)

     jl w3 e32
     al w1 b3
     jl w3 e33
     jl w3 e35
     jd. 0              ; a jump to itself with interrupts off halts the machine
     0, 0
e.
