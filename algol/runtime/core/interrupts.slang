; Interrupts. Three can come: 0 for a bad address or instruction, 2 for a real whose exponent does
; not fit, and the clock's. The machine disables interrupts, stores the number in c0 and the return
; address in c1, and jumps to e20.
b. a8, b12
w.
     0                  ; the interrupted program's w0
b0:  0                  ; its w1
     0                  ; its w2
e21: 0                  ; its w3
b1:  0                  ; its exception register, EX
b2:  0, 2048            ; the real 0: no fraction, and the least exponent

e20: ds w1 b0           ; save the registers
     ds w3 e21
     xs b1
     rl w0 c0
     sn w0 2*2          ; interrupt 2?
     jl. a1.
     rl w3 c1
     sn w0 0            ; interrupt 0?
     jl e16             ; break alarm
     jl w3 a7           ; It is the clock: count its ticks.
a0:  dl w1 b0           ; restore the registers; w2 has not been changed
     rl w3 e21
     xl b1
     je (c1)            ; return, and enable interrupts

; Floating overflow or underflow. The machine does not say which; it only keeps the last 12 bits of
; the exponent. Let t be what the operand in the store added to the exponent: its own exponent for
; fm, minus that for fd, and 0 for fa and fs. An exponent that grew too large has wrapped round to
; below t, and one that became too small has wrapped round to above it. For example:
;
;        2**2000 * 2**100      t =  100    2100 is kept as -1996     t is greater: overflow
;        2**-2000 * 2**-100    t = -100   -2100 is kept as  1996     t is less: underflow
;
; To find the operand, the handler works out the instruction's address as the machine did. The
; compiler puts no am before fm and fd, so the instruction alone tells where the operand is.
a1:  rl w3 c1
     rl w0 x3-2         ; w0 := the instruction
     al w1 0            ; t := 0
     sz w0 (b3)         ; is it fm or fd?
     jl. a2.
     jl. a4.
b3:  6<18               ; two bits of the opcode, of which fa and fs have neither
b4:  4<18               ; the bit that fd has and fm has not
b5:  1<15               ; the bit for relative addressing
b6:  1<14               ; the bit for indirect addressing
b7:  3<12               ; the number of the index register
a2:  bl w1 1            ; w1 := the displacement, which is the right byte of w0
     sz w0 (b5)         ; if it is relative,
     am x3-2            ; add the instruction's own address
     al w1 x1
     rl w3 0
     la w3 b7
     ls w3 -11          ; w3 := twice the number of the index register
     se w3 0            ; if there is one,
     wa w1 x3+b0-2      ; add its saved value
     sz w0 (b6)         ; if it is indirect,
     rl w1 x1           ; fetch the address
     rl w3 x1-2         ; w3 := the operand's first word, which is 0 only for the real 0
     rl w1 x1
     bl w1 3            ; t := its exponent
     so w0 (b4)         ; is it fd?
     jl. a4.
     sn w3 0            ; division by zero counts as overflow
     jl. a5.
     ac w1 x1           ; t := -t
a4:  bs w1 b0+1         ; w1 := t - the exponent that was kept
     sh w1 0
     jl. a3.
a5:  al w1 c13          ; Overflow: w1 points to the variable overflows.
     jl. a6.
a3:  dl w1 b2+2
     ds w1 b0           ; Underflow: the result is 0,
     al w1 c14          ; and w1 points to the variable underflows.
a6:  rl w3 c1
     rl w0 x1
     sh w0 -1           ; while that variable is negative,
     jl e14             ; the event is a real alarm
     rl w3 0
     al w3 x3+1         ; otherwise it is counted,
     sh w3 -1           ; unless the count would wrap round and so turn into an alarm
     jl. a0.
     rs w3 x1
     jl. a0.

; The clock counts ticks of 0.1 ms in 14 bits, so it wraps round every 1.6 s. The routine a7 adds
; what has passed since the last reading to two counts of 48 bits: the time in all and, unless the
; program is waiting for a device, the computing time.
b8:  0                  ; the last reading
b9:  0                  ; 1 while the program waits for a device
b10: 8.37777            ; a mask of 14 bits
     0
b11: 0                  ; the ticks since the last reading
     0
c23: 0                  ; the ticks in all
     0
c24: 0                  ; the ticks of computing
a7:  io w1 3<6          ; sense device 3, the clock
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
     jl w3 a7           ; count the ticks so far
     dl w1 b12+2
     rs w0 b9           ; note whether the program waits
     jl (b12+4)
e.

