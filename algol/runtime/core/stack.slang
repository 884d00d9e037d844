; The stack. It grows upwards. Addresses are unsigned, so they are compared by the carry.
b. a4, b4
w.
; Make a frame. The routine has already stored w2 and w3 at the top of the stack.
; w0 = the frame around the new one, w1 = its size.
e1:  rl w2 x2+4
     rs w0 x2+2
     wa w1 4
a0:  sx 1
     jl e12
; Let the stack reach to w1.
e2:  rs w1 x2+4
     ws w1 c9
     sx 1
     jl e12
     jl x3

; Give an array its elements. w1 = its description, which holds the bounds;
; w0 = 0, 1 or 2 for elements of 1, 2 or 4 bytes.
;   +0 the address of the element with final index 0    +4 the least final index, less one
;   +2 the greatest final index                         +6 the number of dimensions
;   then, for each dimension: lower bound, upper bound, length
b0:  0                  ; w0
b1:  0                  ; the description
b2:  0                  ; the least final index so far
b3:  0                  ; the number of elements so far
b4:  0                  ; the dimensions still to do
e3:  rs w3 c17
     ds w1 b1
     al w3 x1
     al w0 0
     al w1 1
     ds w1 b3
     rl w1 x3+6
a1:  rs w1 b4
     rl w1 x3+10
     sl w1 (x3+8)
     jl. a2.
     rl w3 c17          ; the upper bound is below the lower
     jl e10
a2:  ws w1 x3+8
     al w1 x1+1
     rs w1 x3+12
     wm w1 b3
     sn w0 0
     sh w1 0
     jl. a3.            ; more elements than a word can count
     rs w1 b3
     rl w1 b2
     wm w1 x3+12
     wa w1 x3+8
     rs w1 b2
     al w3 x3+6
     rl w1 b4
     al w1 x1-1
     se w1 0
     jl. a1.

     rl w3 b1
     rl w1 b2
     al w1 x1-1
     rs w1 x3+4
     wa w1 b3
     rs w1 x3+2
     rl w1 b2
     ls w1 (b0)
     ac w1 x1
     wa w1 x2+4
     rl w0 b0
     se w0 2            ; a real is named by its second word
     al w1 x1-2
     rs w1 x3

     al w0 0
     rl w1 b3
     ld w1 (b0)
     sz w1 1
     al w1 x1+1         ; whole words
     se w0 0
     jl. a3.
     rl w3 c17
     wa w1 x2+4
     jl. a0.
a3:  rl w3 c17
     jl e12

; With spill.yes: does the product in w0 and w1 fit in w1?
e4:  sh w1 -1
     lx w0 a4
     se w0 0
     jl e13
     jl x3
a4:  -1
e.
