; Parameters called by name. Such a parameter is two words: something to work on, and the address
; of a routine. To use it, the program does
;
;        dl w1 parameter        ; w0 := the first word, w1 := the routine
;        jl w3 x1               ; call the routine
;
; and gets the address of the value in w1. The routine is a thunk that the compiler made from the
; actual parameter, or one of the three here.
b. a4
w.
; Pass variable: w0 is the variable's address.
e5:  rl w1 0            ; w1 := w0
     jl x3

; Pass constant: w0 is the constant's address. It is copied, so that nothing can change it.
e6:  dl w1 (0)          ; fetch it
a0:  ds w1 c10          ; put it in the result cell
     al w1 c10+1        ; the address of the cell's last byte serves for every type
     jl x3

; Pass tagged: for a parameter that came through a formal procedure, where the compiler could not
; know which type is wanted. w0 points to three words:
;
;        +0  wanted type | given type       one byte each: 1 integer, 2 real, 16 any procedure
;        +2, +4                             the name parameter itself
e7:  rl w1 0            ; w1 := the pointer
     bz w0 x1
     bs w0 x1+1         ; w0 := wanted - given
     se w0 0
     jl. a1.
     dl w1 x1+4         ; The types are the same, so the parameter's own routine does the work,
     jl x1              ; and returns straight to the program.

; The types differ. Fetching the value may run any code, this routine included, so it needs a frame.
a1:  al w0 x1           ; the pointer takes the place of the static link, at x2+2
     ds w3 (x2+4)
     al w1 8            ; the size of a frame with no variables
     jl w3 e1           ; enter
     rl w1 x2+2
     bz w0 x1+1         ; the given type
     se w0 16           ; is it a procedure?
     jl. a2.
     rl w3 x2+4
     al w0 0
     rs w0 x3+6         ; then pass it a count of 0 parameters,
     dl w1 x1+4
     jl w3 x1           ; and call it; its adaptor sets the given type
     jl. a3.
a2:  sh w0 2            ; only numbers can be converted
     jl. a4.
     jl w3 e15          ; param alarm
a4:  dl w1 x1+4
     jl w3 x1           ; find the number's address,
     dl w1 x1           ; and fetch it
     rl w3 x2+2
     bz w3 x3+1
     rs w3 c11          ; given type := the tag's right byte
a3:  bz w3 (x2+2)
     rs w3 c12          ; wanted type := its left byte
     jl w3 e8           ; convert
     dl w3 x2           ; leave the frame
     jl. a0.            ; and hand over the value as a constant is handed over
e.

b. a1
w.
; Convert: turns the value in the registers from the given type, c11, into the wanted type, c12.
e8:  rs w3 c17          ; keep the return address
     rl w3 c11
     sn w3 (c12)        ; if the types are the same,
     jl (c17)           ; there is nothing to do
     ls w3 3
     wa w3 c12          ; w3 := the two types, as two octal digits
     sn w3 8.12         ; from integer (1) to real (2)?
     jl. a0.
     se w3 8.21         ; from real to integer?
     jl. a1.
     rl w3 c17
     cf w1 0            ; round the real
     sx 2               ; if it does not fit,
     jl e13             ; integer alarm
     jl x3
a0:  ci w1 0            ; float the integer
     jl (c17)
a1:  rl w3 c17          ; No other types can be converted.
     jl e15             ; param alarm
e.

