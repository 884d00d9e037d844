; The primitives beneath sendmessage, waitanswer, waitmessage and sendanswer. Each loads its
; parameters into the registers, and makes one monitor call.
b. a1, b0
w.
; monitorsend(name, message)
e50: rs w3 c17
     jl w3 a0
     al w2 0
     rl w1 c31
     bz w0 x1+26        ; the buffers that this process may still use
     rl w1 x3+8
     rl w3 x3+6
     sl w0 2            ; The last one is kept for output, and for the message to the parent.
     jd 1<11+16         ; send message
     al w1 x2           ; the buffer, or 0
     jl. a1.

; monitorawait(buffer, answer)
e51: rs w3 c17
     jl w3 a0
     rl w2 x3+6
     rl w1 x3+8
     jd 1<11+18         ; wait answer
     rl w1 0            ; the result
     jl. a1.

; monitorreceive(name, message)
e52: rs w3 c17
     jl w3 a0
     rl w1 x3+8
     rl w3 x3+6
     jd 1<11+20         ; wait message
     al w1 x2           ; the buffer
     jl. a1.

; monitoranswer(buffer, result, answer)
e53: rs w3 c17
     jl w3 a0
     rl w2 x3+6
     dl w1 x3+10        ; w0 := the result, w1 := the answer
     jd 1<11+22         ; send answer
a1:  al w0 0
     jl w3 e24          ; waiting ends
     jl e36             ; leave the layer

; integerrecord(a) and realrecord(a). An array is passed by its address, just as a zone is.
e54: jl e42
e55: jl e42

; Enters the layer, and leaves w3 at the top of the stack, where the parameters are.
b0:  0                  ; the return address
a0:  rs w3 b0
     rl w3 c17
     rs w3 c29
     rs w2 c28
     jl w3 e39          ; flush, so that output comes in the order of cause and effect
     al w0 1
     jl w3 e24          ; waiting starts
     rl w3 x2+4
     jl (b0)
e.
