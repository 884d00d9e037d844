; Interrupts: floating overflow and underflow, the clock, and the instruction exception.
b. a8, b12
w.
     0
b0:  0                  ; the interrupted w0 and w1,
     0
e21: 0                  ; w2 and w3,
b1:  0                  ; and EX
b2:  0, 2048            ; the real 0

e20: ds w1 b0
     ds w3 e21
     xs b1
     rl w0 c0
     sn w0 2*2
     jl. a1.
     rl w3 c1
     sn w0 0
     jl e16
     jl w3 a7
a0:  dl w1 b0
     rl w3 e21
     xl b1
     je (c1)

; The machine does not say whether an exponent became too large or too small; it only keeps the
; last 12 bits. Let t be what the store operand added to the exponent: the event was an overflow
; if t is greater than the exponent that was kept. The compiler puts no am before fm and fd, so
; the instruction alone tells where the operand is.
a1:  rl w3 c1
     rl w0 x3-2
     al w1 0
     sz w0 (b3)         ; fa and fs have neither bit
     jl. a2.
     jl. a4.
b3:  6<18
b4:  4<18               ; set in fd, not in fm
b5:  1<15               ; relative
b6:  1<14               ; indirect
b7:  3<12               ; the index register
a2:  bl w1 1
     sz w0 (b5)
     am x3-2
     al w1 x1
     rl w3 0
     la w3 b7
     ls w3 -11
     se w3 0
     wa w1 x3+b0-2
     sz w0 (b6)
     rl w1 x1
     rl w3 x1-2
     rl w1 x1
     bl w1 3
     so w0 (b4)
     jl. a4.
     sn w3 0            ; division by zero
     jl. a5.
     ac w1 x1
a4:  bs w1 b0+1
     sh w1 0
     jl. a3.
a5:  al w1 c13
     jl. a6.
a3:  dl w1 b2+2
     ds w1 b0
     al w1 c14
a6:  rl w3 c1
     rl w0 x1
     sh w0 -1
     jl e14
     rl w3 0
     al w3 x3+1
     sh w3 -1           ; a count that wrapped would turn into an alarm
     jl. a0.
     rs w3 x1
     jl. a0.

; The clock counts 0.1 ms in 14 bits. Add what has passed since it was last read to the time in
; all and, unless the program is waiting for a device, to the computing time.
b8:  0                  ; the last reading
b9:  0                  ; 1 while waiting
b10: 8.37777
     0
b11: 0
     0
c23: 0                  ; ticks in all
     0
c24: 0                  ; ticks of computing
a7:  io w1 3<6
     rx w1 b8
     ac w1 x1
     wa w1 b8
     la w1 b10
     al w0 0
     ds w1 b11
     aa w1 c23
     ds w1 c23
     rl w0 b9
     se w0 0
     jl x3
     dl w1 b11
     aa w1 c24
     ds w1 c24
     jl x3
e22:

; Start the count.
e23: io w1 3<6
     rs w1 b8
     jl x3

; Bring the counts up to date; w0 = 1 if the time from now on is waiting. Keeps w1, and returns
; with interrupts off, so that the counts can be read.
b12: 0, 0, 0
e24: jd. a8.
a8:  ds w1 b12+2
     rs w3 b12+4
     jl w3 a7
     dl w1 b12+2
     rs w0 b9
     jl (b12+4)
e.
