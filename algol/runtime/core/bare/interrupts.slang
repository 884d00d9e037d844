; Interrupts. Three can come: 0 for a bad address or instruction, 2 for a real whose exponent does
; not fit, and the clock's. The machine disables interrupts, stores the number in c0 and the return
; address in c1, and jumps to e20.
b. b0
w.
     0                  ; the interrupted program's w0
c25: 0                  ; its w1
     0                  ; its w2
e21: 0                  ; its w3
b0:  0                  ; its exception register, EX
c26: 0, 2048            ; the real 0: no fraction, and the least exponent

e20: ds w1 c25          ; save the registers
     ds w3 e21
     xs b0
     rl w0 c0
     sn w0 2*2          ; interrupt 2?
     jl. e26.           ; floating overflow
     rl w3 c1
     sn w0 0            ; interrupt 0?
     jl e16             ; break alarm
     jl w3 e28          ; It is the clock: count its ticks.
e25: dl w1 c25          ; restore the registers; w2 has not been changed
     rl w3 e21
     xl b0
     je (c1)            ; return, and enable interrupts
e.
