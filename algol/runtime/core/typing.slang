; The typing that the core does for itself, at the end and in alarms. Each character goes to the
; layer's entry e30.
b. a7, b6
w.
; End line: types a new line, unless the line is empty.
e32: rl w1 c18          ; the last character typed
     se w1 10           ; was it a new line,
     sn w1 12           ; or a new page?
     jl x3
     al w1 10
     jl e30             ; type character, which returns for us

; Type text: types the text that w1 points to, up to a zero character. A word holds three
; characters, and each is shifted out to the left into w0. A one bit is put behind the last, so w1
; becomes 0 exactly when the word is used up:
;
;        w0     w1
;        a      b  c  10000000
;        b      c  10000000  0
;        c      10000000  0  0
b3:  0                  ; the address of the word
b4:  0                  ; its characters that are left, and the one bit
e33: rs w3 c27
a3:  rs w1 b3
     al w0 0
     rl w1 x1           ; fetch the word
     ld w1 8            ; w0 := its first character
     al w1 x1+128       ; add the one bit
a4:  sn w0 0            ; a zero character ends the text
     jl (c27)
     rs w1 b4
     rl w1 0
     jl w3 e30          ; type the character
     al w0 0
     rl w1 b4
     ld w1 8            ; w0 := the next character
     se w1 0            ; unless that was the one bit, go on with it
     jl. a4.
     rl w1 b3
     al w1 x1+2         ; on to the next word
     jl. a3.

; Type integer: types the integer in w1. Dividing by ten gives the last digit first, so the digits
; are stored and then typed backwards.
b5:  10                 ; the divisor
b6:  0, r.7             ; the digits, last first
e34: rs w3 c27
     sl w1 0            ; is it negative?
     jl. a5.
     ac w1 x1
     rs w1 b4           ; then keep its size,
     al w1 45
     jl w3 e30          ; and type a minus
     rl w1 b4
a5:  al w3 b6           ; w3 points to the place for the next digit
a6:  al w0 0
     wd w1 b5           ; w1 := the quotient, w0 := the remainder
     rs w0 x3
     al w3 x3+2
     se w1 0            ; until nothing is left
     jl. a6.
a7:  sn w3 b6           ; are all the digits typed?
     jl (c27)
     al w3 x3-2
     rs w3 b3           ; the call will overwrite w3
     rl w1 x3
     al w1 x1+48        ; the code of the digit
     jl w3 e30
     rl w3 b3
     jl. a7.

c. d1
; Waits until the last character is on the paper.
e35: al w0 2<6          ; a sense is taken only when the typewriter is ready
     jl e31
z.
e.

