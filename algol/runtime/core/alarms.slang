; Alarms. An alarm types its cause, a number, and the lines of the fault and its callers, and then
; ends the program:
;
;        index 11 line 14 of fill
;        called from line 9
;
; At each entry, w3 is the address after the fault and w2 is the frame. For index and case, w1 is
; the number.
b. a6, b13
w.
b0:  <:index<0>:>       ; the causes
b1:  <:case<0>:>
b2:  <:stack<0>:>
b3:  <:integer<0>:>
b4:  <:real<0>:>
b5:  <:param<0>:>
b6:  <:break<0>:>
b7:  <:<10>called from<0>:> ; the words between the places
b8:  <: line <0>:>
b9:  <: of <0>:>
b10: 0                  ; the address whose line is wanted
b11: 0                  ; its line, or the name of its external
b12: 0                  ; the number of places typed
b13: 0                  ; an interrupt mask that lets nothing through

; Each am adds to the address of the next instruction. So from e13, for example, the additions come
; to (b3-b4) + (b4-b5) + (b5-b6) + b6, which is b3. An entry then costs one word.
e10: am b0-b1           ; index alarm
e11: al w0 b1           ; case alarm
     jl. e17.
e12: am b2-b3           ; stack alarm
e13: am b3-b4           ; integer alarm
e14: am b4-b5           ; real alarm
e15: am b5-b6           ; param alarm
e16: al w0 b6           ; break alarm
     al w1 0            ; these five have no number
; Type alarm: w0 is the address of the cause, and w1 is the number.
e17:
c. d1
     ml b13             ; no more interrupts from the clock
z.
     rs w3 c21          ; alarm site
     rs w2 c22          ; alarm frame
     ds w1 c20          ; alarm cause and alarm number
     al w0 a4           ; If the stack has been overwritten, following it may meet a bad address.
     rs w0 c2           ; That interrupt just ends the list of callers.
     rs w3 b10          ; the first place is the fault itself
     jl w3 e32          ; end the program's last line
     rl w1 c19
     jl w3 e33          ; type the cause,
     al w1 32
     jl w3 e30          ; a space,
     rl w1 c20
     jl w3 e34          ; and the number

a0:  rl w1 c6           ; For each place:
     jl. w3 a5.         ; look up its line.
     sn w0 0            ; The runtime and the library have no lines, and are passed over.
     jl. a2.
     rl w0 b12
     al w1 b7
     se w0 0            ; unless this is the first place,
     jl w3 e33          ; type "called from"
     al w1 b8
     jl w3 e33          ; type "line"
     rl w1 b11
     jl w3 e34          ; and its number
     rl w1 c7
     jl. w3 a5.         ; look up the external that it is in
     sn w0 0            ; the program itself has no name
     jl. a1.
     al w1 b9
     jl w3 e33          ; type "of"
     rl w1 b11
     jl w3 e33          ; and the name
a1:  rl w1 b12
     al w1 x1+1
     rs w1 b12          ; count the place
     sn w1 11           ; ten callers are enough
     jl. a4.
a2:  dl w1 x2           ; w0 := the caller's frame, w1 := the return address
     rs w1 b10          ; that is the next place
     rx w2 0            ; w2 := the caller's frame, w0 := the frame just left
     sn w2 0            ; the start-up has no caller
     jl. a4.
     al w1 x2
     ws w1 0
     sx 1               ; a caller's frame lies lower, unless the stack has been overwritten
     jl. a4.
     jl. a0.

a4:  jl w3 e32          ; end the line
c. d0
     jl e27             ; tell the parent
z.
c. d1
     jl w3 e35          ; wait for the typewriter
     jd. 0              ; halt
     <:alarm:>          ; this text tells a halt after an alarm from the end of a program
z.

; Looks up the instruction before the address b10 in the table that w1 points to. The table has
; pairs of an address and the value that holds from there on. The value comes in w0 and b11.
a5:  rl w0 b10
     sh w0 (x1+4)       ; is it beyond the start of the next pair?
     jl. a6.
     al w1 x1+4         ; then go on to that pair
     jl. a5.
a6:  rl w0 x1+2         ; this pair's value
     rs w0 b11
     jl x3
e.

