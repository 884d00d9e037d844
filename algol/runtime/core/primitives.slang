; The procedures of primitives.alg. They need no frame: their parameters lie above the top of the
; stack, from +6, where the caller put them.
b. a1, b2
w.
e40: rl w1 x2+4         ; coreword
     rl w1 (x1+6)
     jl x3

e41: rl w1 x2+4         ; setcoreword
     rl w0 x1+8
     rs w0 (x1+6)
     jl x3

e42: rl w1 x2+4         ; zonerecord
     rl w1 x1+6
     jl x3

e43: rl w1 x2+4         ; deviceio
     dl w1 x1+8
     rs w3 c17
     jl e31

e44: rl w1 x2+4         ; typechar
     rl w1 x1+6
     rs w3 c17
     jl e30

b0:  0, 0, 0            ; a cause that is its own value
e45: rl w1 x2+4         ; alarm
     rl w0 x1+10
     rs w0 c20
     dl w1 x1+8
     ds w1 b0+2
     se w0 1            ; a long string is a reference
     al w1 b0
     al w0 x1
     rl w1 c20
     jl e17

b1:  0
e46: rs w3 c17          ; clockticks
     al w0 0
     jl w3 e24
     rl w3 x2+4
     rl w3 x3+6
     dl w1 c23
     sz w3 1
     dl w1 c24
     nd w1 b1           ; from a 48-bit count to a real
     bl w3 b1
     se w0 0
     al w3 x3+47
     hl w1 7
     je (c17)

e47: rl w1 x2+4         ; lastindex
     rl w1 x1+6
     rl w1 x1+2
     jl x3

e48: rl w1 c6           ; programend
     jl x3
e.
