; Alarms. w3 = the address after the fault, w2 = the frame; for index and case, w1 = the number.
;
;        index 11 line 14 of fill
;        called from line 9
b. a6, b13
w.
b0:  <:index<0>:>
b1:  <:case<0>:>
b2:  <:stack<0>:>
b3:  <:integer<0>:>
b4:  <:real<0>:>
b5:  <:param<0>:>
b6:  <:break<0>:>
b7:  <:<10>called from<0>:>
b8:  <: line <0>:>
b9:  <: of <0>:>
b10: 0                  ; the address whose line is wanted
b11: 0                  ; its line, or the name of its external
b12: 0                  ; the places typed
b13: 0                  ; an interrupt mask with nothing in it

e10: am b0-b1
e11: al w0 b1
     jl. e17.
e12: am b2-b3
e13: am b3-b4
e14: am b4-b5
e15: am b5-b6
e16: al w0 b6
     al w1 0
; Any alarm: w0 = the address of the cause, w1 = the number.
e17: ml b13
     rs w3 c21
     rs w2 c22
     ds w1 c20
     al w0 a4           ; a stack that has been overwritten ends the list of callers
     rs w0 c2
     rs w3 b10
     jl w3 e32
     rl w1 c19
     jl w3 e33
     al w1 32
     jl w3 e30
     rl w1 c20
     jl w3 e34

a0:  rl w1 c6
     jl. w3 a5.
     sn w0 0            ; the runtime has no lines
     jl. a2.
     rl w0 b12
     al w1 b7
     se w0 0
     jl w3 e33
     al w1 b8
     jl w3 e33
     rl w1 b11
     jl w3 e34
     rl w1 c7
     jl. w3 a5.
     sn w0 0
     jl. a1.
     al w1 b9
     jl w3 e33
     rl w1 b11
     jl w3 e33
a1:  rl w1 b12
     al w1 x1+1
     rs w1 b12
     sn w1 11
     jl. a4.
a2:  dl w1 x2           ; on to the caller, whose frame lies lower
     rs w1 b10
     rx w2 0
     sn w2 0
     jl. a4.
     al w1 x2
     ws w1 0
     sx 1
     jl. a4.
     jl. a0.

a4:  jl w3 e32
     jl w3 e35
     jd. 0
     <:alarm:>          ; tells a halt after an alarm from the end of a program

; Look up the instruction before b10 in the table at w1: pairs of an address and the value that
; holds from there on. The value comes in w0 and b11.
a5:  rl w0 b10
     sh w0 (x1+4)
     jl. a6.
     al w1 x1+4
     jl. a5.
a6:  rl w0 x1+2
     rs w0 b11
     jl x3
e.
