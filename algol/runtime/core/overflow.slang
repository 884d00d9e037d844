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
;
; The layer comes here with the address after the instruction in c1, and with w0 to w3 saved from
; c25-2 on. It takes the program up again at e25.
b. a6, b7
w.
e26: rl w3 c1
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
     wa w1 x3+c25-2     ; add its saved value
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
a4:  bs w1 c25+1        ; w1 := t - the exponent that was kept
     sh w1 0
     jl. a3.
a5:  al w1 c13          ; Overflow: w1 points to the variable overflows.
     jl. a6.
a3:  dl w1 c26+2
     ds w1 c25          ; Underflow: the result is 0,
     al w1 c14          ; and w1 points to the variable underflows.
a6:  rl w3 c1
     rl w0 x1
     sh w0 -1           ; while that variable is negative,
     jl e14             ; the event is a real alarm
     rl w3 0
     al w3 x3+1         ; otherwise it is counted,
     sh w3 -1           ; unless the count would wrap round and so turn into an alarm
     jl. e25.
     rs w3 x1
     jl. e25.
e.
