; Parameters called by name. Such a parameter is two words, and using it is
;
;        dl w1 parameter
;        jl w3 x1
;
; which gives the address of the value in w1. The second word is a thunk that the compiler made
; for the actual parameter, or one of the three routines here.
b. a4
w.
; A variable: w0 is its address.
e5:  rl w1 0
     jl x3

; A constant: w0 is its address. It is copied, so that nothing can be assigned to it.
e6:  dl w1 (0)
a0:  ds w1 c10
     al w1 c10+1        ; the last byte serves for every type
     jl x3

; A parameter that came through a formal procedure, where the compiler could not know the type
; that is wanted. w0 points to two bytes, the wanted and the given type, and the parameter itself.
; Types: 1 integer, 2 real, 16 any procedure.
e7:  rl w1 0
     bz w0 x1
     bs w0 x1+1
     se w0 0
     jl. a1.
     dl w1 x1+4         ; the same: hand over
     jl x1

a1:  al w0 x1
     ds w3 (x2+4)
     al w1 8
     jl w3 e1           ; a frame, with the pointer at x2+2
     rl w1 x2+2
     bz w0 x1+1
     se w0 16
     jl. a2.
     rl w3 x2+4         ; a function: call it with no parameters
     al w0 0
     rs w0 x3+6
     dl w1 x1+4
     jl w3 x1
     jl. a3.
a2:  sh w0 2
     jl. a4.
     jl w3 e15
a4:  dl w1 x1+4         ; a number: fetch it
     jl w3 x1
     dl w1 x1
     rl w3 x2+2
     bz w3 x3+1
     rs w3 c11
a3:  bz w3 (x2+2)
     rs w3 c12
     jl w3 e8
     dl w3 x2
     jl. a0.
e.

b. a1
w.
; Convert the value in the registers from the type in c11 to the type in c12.
e8:  rs w3 c17
     rl w3 c11
     sn w3 (c12)
     jl (c17)
     ls w3 3
     wa w3 c12
     sn w3 8.12         ; integer to real
     jl. a0.
     se w3 8.21         ; real to integer
     jl. a1.
     rl w3 c17
     cf w1 0
     sx 2
     jl e13
     jl x3
a0:  ci w1 0
     jl (c17)
a1:  rl w3 c17
     jl e15
e.
