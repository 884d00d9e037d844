; The start and the end of a process. Its parent loads the program somewhere and starts it at e0,
; with the addresses of three descriptions: the parent's in w1, the console's in w2, and the
; process's own in w3. A description has the name from +2 to +8. Our own has the address after the
; area at +24.
b. a7, b8
w.
     0, 0               ; A frame for the start-up itself. The zeros say that it has no caller.
b0:  0, 0, 0            ; its base, its static link and its top
b1:  1<21               ; the interrupt mask that lets floating overflow through
b2:  <:end<10><0>:>     ; the text that is typed at the end
b3:  <:area<0>:>        ; two causes of alarms
b4:  <:address<0>:>
b5:  0, 0, 8388607      ; a table of lines that has none
b6:  0, r.5             ; the parent's name
b7:  2<12+1             ; the last message: function 2, finish, and 1 for "stop me"
     <:end:>, 0, r.6    ; its text
b8:  <:alarm :>

e0:  rs w3 c31
     al w3 x1
     dl w1 x3+4         ; copy the parent's name
     ds w1 b6+2
     dl w1 x3+8
     ds w1 b6+6
     dl w1 x2+4         ; and the console's, for output and for input
     ds w1 c33+2
     ds w1 c34+2
     dl w1 x2+8
     ds w1 c33+6
     ds w1 c34+6
     al w2 b0           ; take up the start-up's frame

     rl w3 c31
     rl w1 x3+24
     al w1 x1-2
     ws w1 c5
     rs w1 c9           ; stack limit := the area's last word - the stack margin
     rl w1 c4
     wa w1 c5
     al w1 x1+6         ; w1 := the bytes for the program and an empty stack
     rl w0 x3+24
     al w3 c30          ; w3 := the address at which the program lies
     ws w0 6            ; w0 := the bytes from there to the top
     ws w0 2
     sx 1               ; a carry means that they are enough
     jl. a1.
     al w0 b3           ; area alarm
a0:  al w3 b5           ; The tables cannot be used yet, so this alarm names no line.
     rs w3 c6
     jl e17
a1:  wa w1 6            ; Addresses of code are compared as signed numbers,
     al w0 b4
     sl w1 0            ; so the program must end below 2**23.
     jl. a2.
     ls w1 -1           ; address alarm, with the number of words up to that end
     jl. a0.

; Instructions find each other by relative addresses, but some words of data hold an address. The
; linker has counted those from the program's first word, and has listed where they are.
a2:  rl w1 c30
     wa w1 6            ; w1 moves along that table
a3:  rl w2 x1
     sn w2 0            ; a zero ends it
     jl. a4.
     wa w2 6            ; w2 := the address of the word
     rl w0 x2
     wa w0 6
     rs w0 x2           ; add the program's own address to it
     al w1 x1+2
     jl. a3.

a4:  al w2 b0
     al w0 e19
     rs w0 c2           ; interrupts go to the handler
     al w3 c32
     rl w0 b1
     jd 1<11+0          ; set interrupt
     rl w1 c4
     al w1 x1+2         ; the first frame's base leaves room for the word below it
     jl w3 e2           ; let the stack reach to there
     jl w3 e23          ; start counting the time
     jl w3 (c3)         ; run the program

     al w0 0
     rs w0 c17          ; If a device fails from now on, no line is to blame.
     jl w3 e32          ; end the last line
     jl w3 e37          ; finish the output
     al w1 b2
     jl w3 e33          ; type "end"

; Tell parent: the last message has the text "end", or "alarm" and the cause.
e27: jl w3 e37          ; finish the output
     rl w2 c19
     sn w2 0            ; has there been an alarm?
     jl. a6.
     dl w1 b8+2
     ds w1 b7+4
     al w3 b7+6
a5:  rl w0 x2           ; copy a word of the cause,
     rs w0 x3
     al w2 x2+2
     al w3 x3+2
     sz w0 255          ; until one ends with a zero character
     jl. a5.
a6:  al w1 b7
     al w3 b6
     jd 1<11+16         ; send message
     se w2 0
     jd 1<11+18         ; wait answer; the parent removes the process instead
a7:  jd 1<11+20         ; If it has not, there is nothing more to do: wait for a message,
     al w0 2
     jd 1<11+22         ; and answer "rejected".
     jl. a7.
e.
