; The time. The monitor's clock counts ticks of 0.1 ms in 48 bits. What has passed since the last
; reading is added to two counts: the time in all and, unless the program is waiting for a message
; or an answer, the computing time. The turns of other processes count as computing.
b. a0, b3
w.
     0
b0:  0                  ; the last reading
     0
b1:  0                  ; the ticks since the last reading
b2:  0                  ; 1 while the program waits
     0
b3:  0                  ; the saved w0 and w1
     0
c23: 0                  ; the ticks in all
     0
c24: 0                  ; the ticks of computing

e22:                    ; the end of the interrupt handler, which the debugger needs to know

; Starts the count.
e23: jd 1<11+36         ; get clock
     ds w1 b0
     jl x3

; Brings the counts up to date. w0 is 1 if the time from now on is waiting, and otherwise 0. It
; keeps w1.
e24: ds w1 b3
     rl w0 c8
     sn w0 0            ; a program that never reads the clock needs no counts
     jl x3
     jd 1<11+36         ; get clock
     ss w1 b0
     ds w1 b1           ; the ticks since the last reading
     aa w1 b0
     ds w1 b0           ; keep the new reading
     dl w1 b1
     aa w1 c23
     ds w1 c23          ; add them to the ticks in all,
     rl w0 b2
     se w0 0            ; and unless the program was waiting,
     jl. a0.
     dl w1 b1
     aa w1 c24
     ds w1 c24          ; to the ticks of computing
a0:  dl w1 b3
     rs w0 b2           ; note whether the program waits
     jl x3
e.
