; Input and output, a character at a time.
b. a8, b9
w.
b0:  0                  ; the io address
b1:  0                  ; return addresses, from the innermost routine outwards
b2:  0

; Type the character in w1.
e30: rs w1 c18
     al w0 2<6+3
; Give the io command w0 with the word w1 when the device is ready. w1 = -1 if it is disconnected.
e31: rs w0 b0
     io w1 (b0)
     sx 2
     al w1 -1
     sx 1
     jl. a0.
     jl x3
a0:  rl w0 c8
     se w0 0
     jl. a2.
a1:  io w1 (b0)
     sx 1
     jl. a1.
     jl x3
a2:  rs w3 b1           ; the program reads the clock: keep this wait out of its computing time
     al w0 1
     jl w3 e24
     je w3 a1
     al w0 0
     jl w3 e24
     je (b1)

; End the line, unless it is empty.
e32: rl w1 c18
     se w1 10
     sn w1 12
     jl x3
     al w1 10
     jl e30

; Type the text at w1, up to a zero character.
b3:  0                  ; the address of the word
b4:  0                  ; its characters that are left, then a one bit
e33: rs w3 b2
a3:  rs w1 b3
     al w0 0
     rl w1 x1
     ld w1 8
     al w1 x1+128
a4:  sn w0 0
     jl (b2)
     rs w1 b4
     rl w1 0
     jl w3 e30
     al w0 0
     rl w1 b4
     ld w1 8
     se w1 0
     jl. a4.
     rl w1 b3
     al w1 x1+2
     jl. a3.

; Type the integer in w1.
b5:  10
b6:  0, r.7             ; the digits, last first
e34: rs w3 b2
     sl w1 0
     jl. a5.
     ac w1 x1
     rs w1 b4
     al w1 45
     jl w3 e30
     rl w1 b4
a5:  al w3 b6
a6:  al w0 0
     wd w1 b5
     rs w0 x3
     al w3 x3+2
     se w1 0
     jl. a6.
a7:  sn w3 b6
     jl (b2)
     al w3 x3-2
     rs w3 b3
     rl w1 x3
     al w1 x1+48
     jl w3 e30
     rl w3 b3
     jl. a7.

; Wait until the last character is on the paper.
e35: al w0 2<6
     jl e31
e.
