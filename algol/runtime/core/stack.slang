; The stack. It grows upwards, and holds frames and the elements of arrays. An address may use all
; 24 bits, so addresses are compared by subtracting them and testing the carry.
b. a4, b4
w.
; Enter: makes a frame. The routine has already stored w2 and w3 at the top of the stack, where they
; become the first two words of its frame. w0 is the static link, and w1 the size of the frame.
e1:  rl w2 x2+4         ; the new frame lies at the old top
     rs w0 x2+2         ; store its static link
     wa w1 4            ; w1 := its base + its size
a0:  sx 1               ; a carry means that no address is that high
     jl e12             ; stack alarm
; Lets the stack reach to w1.
e2:  rs w1 x2+4         ; top := w1
     ws w1 c9
     sx 1               ; a carry means that the top has reached the stack limit
     jl e12             ; stack alarm
     jl x3

; Declare array: gives an array its elements. w0 is 0, 1 or 2 for elements of 1, 2 or 4 bytes, and
; w1 points to the array's description. The program has filled in the words that are marked *.
;
;        +0  the address of the element with final index 0     then, for each dimension:
;        +2  the greatest final index                          +8   the lower bound *
;        +4  the least final index, less one                   +10  the upper bound *
;        +6  the number of dimensions *                        +12  the length
;
; The final index of a(i, j) is i * (the length of a row) + j. So a(1:2, 1:3) has the lengths 2 and
; 3, and six elements with the final indices 4 to 9.
b0:  0                  ; the shift that turns a number of elements into bytes
b1:  0                  ; the address of the description
b2:  0                  ; the least final index so far
b3:  0                  ; the number of elements so far
b4:  0                  ; the number of dimensions still to do
e3:  rs w3 c17          ; keep the return address
     ds w1 b1           ; keep the shift and the description
     al w3 x1           ; w3 will move along the description, a dimension at a time
     al w0 0
     al w1 1
     ds w1 b3           ; least final index := 0; elements := 1
     rl w1 x3+6         ; the number of dimensions
a1:  rs w1 b4
     rl w1 x3+10        ; the upper bound
     sl w1 (x3+8)       ; is it below the lower bound?
     jl. a2.
     rl w3 c17
     jl e10             ; then index alarm
a2:  ws w1 x3+8
     al w1 x1+1
     rs w1 x3+12        ; length := upper - lower + 1
     wm w1 b3           ; w0 and w1 := length * elements
     sn w0 0            ; the product must fit in one word,
     sh w1 0            ; and be positive
     jl. a3.
     rs w1 b3           ; elements := that product
     rl w1 b2
     wm w1 x3+12
     wa w1 x3+8
     rs w1 b2           ; least := least * length + lower
     al w3 x3+6         ; on to the next dimension,
     rl w1 b4
     al w1 x1-1
     se w1 0            ; if there is one
     jl. a1.

     rl w3 b1           ; back to the start of the description
     rl w1 b2
     al w1 x1-1
     rs w1 x3+4         ; store least - 1
     wa w1 b3
     rs w1 x3+2         ; greatest := least - 1 + elements
     rl w1 b2
     ls w1 (b0)
     ac w1 x1
     wa w1 x2+4         ; w1 := top - least * (the size of an element)
     rl w0 b0
     se w0 2            ; The first free byte is 2 below the top. A real is named by its second
     al w1 x1-2         ; word, so only the other types need to go back to there.
     rs w1 x3           ; store the address of element 0

     al w0 0
     rl w1 b3
     ld w1 (b0)         ; w0 and w1 := the size of the array in bytes
     sz w1 1
     al w1 x1+1         ; round up to whole words
     se w0 0            ; the size must fit in one word
     jl. a3.
     rl w3 c17
     wa w1 x2+4         ; w1 := the new top
     jl. a0.            ; test it, set it and return, as for a frame
a3:  rl w3 c17          ; No store could hold this array.
     jl e12             ; stack alarm

; Check product: with spill.yes, follows each multiplication. The product in w0 and w1 fits in w1
; alone if every bit of w0 is a copy of the sign of w1.
e4:  sh w1 -1           ; if w1 is negative,
     lx w0 a4           ; invert w0
     se w0 0
     jl e13             ; integer alarm
     jl x3
a4:  -1                 ; a word of ones
e.

