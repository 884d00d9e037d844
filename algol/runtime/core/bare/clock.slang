; The clock counts ticks of 0.1 ms in 14 bits, so it wraps round every 1.6 s. The routine e28 adds
; what has passed since the last reading to two counts of 48 bits: the time in all and, unless the
; program is waiting for a device, the computing time.
b. a8, b12
w.
b8:  0                  ; the last reading
b9:  0                  ; 1 while the program waits for a device
b10: 8.37777            ; a mask of 14 bits
     0
b11: 0                  ; the ticks since the last reading
     0
c23: 0                  ; the ticks in all
     0
c24: 0                  ; the ticks of computing
e28: io w1 3<6          ; sense device 3, the clock
     rx w1 b8           ; exchange the new reading with the last
     ac w1 x1
     wa w1 b8
     la w1 b10          ; w1 := new - last, modulo 2**14
     al w0 0
     ds w1 b11          ; keep that as a double word
     aa w1 c23
     ds w1 c23          ; add it to the ticks in all
     rl w0 b9
     se w0 0            ; if the program is waiting,
     jl x3              ; that is all
     dl w1 b11
     aa w1 c24
     ds w1 c24          ; add it to the ticks of computing
     jl x3
e22:                    ; the end of the handler, which the debugger needs to know

; Starts the count.
e23: io w1 3<6
     rs w1 b8           ; the first reading
     jl x3

; Brings the counts up to date. w0 is 1 if the time from now on is waiting, and otherwise 0. It
; keeps w1, and returns with interrupts disabled, so that the caller can read the counts undisturbed.
b12: 0, 0, 0            ; the saved w0, w1 and w3
e24: jd. a8.            ; disable interrupts
a8:  ds w1 b12+2
     rs w3 b12+4
     jl w3 e28          ; count the ticks so far
     dl w1 b12+2
     rs w0 b9           ; note whether the program waits
     jl (b12+4)
e.

