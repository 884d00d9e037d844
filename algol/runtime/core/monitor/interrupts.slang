; Interrupts, as a monitor hands them to a process. It stores seven words at the process's interrupt
; address, and lets the process go on just after them. The cause is 0 for a bad address or
; instruction, 4 for a real whose exponent does not fit, 6 for a bad parameter of a monitor call,
; and 8 if the parent breaks in.
b. b1
w.
b0:  <:break<0>:>
b1:  0                  ; the exception register, EX
c26: 0, 2048            ; the real 0: no fraction, and the least exponent

c32: 0                  ; the interrupt address: the interrupted program's w0
c25: 0                  ; its w1
     0                  ; its w2
e21: 0                  ; its w3
     0                  ; its EX
c1:  0                  ; interrupt return: the address at which it was interrupted
c0:  0                  ; the cause
e20: jl (c2)            ; to e19, except during an alarm

e19: xs b1
     rl w2 e21-2        ; the frame
     rl w1 c0
     sn w1 4            ; floating overflow?
     jl. e26.
     al w0 b0           ; Anything else is a break alarm, with the cause as its number.
     rl w3 c28
     se w3 0            ; was the program inside this layer?
     jl e38             ; then its caller is to blame
     rl w3 c1
     jl e17             ; type alarm

e25: dl w1 c25          ; restore the registers; w2 has not been changed
     rl w3 e21
     xl b1
     jl (c1)
e.
