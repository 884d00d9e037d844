; The start and the end of a program. The loader jumps to e0, which finds the size of the store,
; sets up the stack and the interrupts, and calls the program as it would a procedure.
b. a5, b3
w.
     0, 0               ; A frame for the start-up itself. The zeros say that it has no caller.
b0:  0, 0, 0            ; its base, its static link and its top
b1:  1<21               ; the interrupt mask that lets floating overflow through
b2:  1<21+1<12          ; the mask that lets the clock through as well
b3:  <:end<10><0>:>     ; the text that is typed at the end

; The tape does not know how large the store is. A binary search finds the last word, one bit of its
; address at a time from the left. Reading an address that is not installed gives interrupt 0, and
; the handler is set to a1, so the instruction that would keep the bit is passed over.
e0:  al w0 a1
     rs w0 c2           ; interrupts go to a1
     al w1 0            ; w1 is the highest address found so far
     al w2 1
     ls w2 23           ; w2 is the bit to try, at first the leftmost
a0:  al w3 x1
     lo w3 4            ; w3 := w1 with that bit
     rl w0 x3           ; try to read there
     al w1 x3           ; it exists, so keep the bit
a1:  ls w2 -1           ; take the next bit,
     se w2 1            ; unless only the last is left, which chooses a byte within a word
     jl. a0.
     ws w1 c5
     rs w1 c9           ; stack limit := the last word - the stack margin

     al w0 e20
     rs w0 c2           ; from now on interrupts go to the real handler
     al w2 b0           ; take up the start-up's frame
     rl w1 c4
     al w1 x1+2         ; the first frame's base leaves room for the word below it
     jl w3 e2           ; let the stack reach to there, if there is room at all

     ml b1              ; allow the interrupt for floating overflow
     rl w0 c8
     sn w0 0            ; does the program read the clock?
     jl. a2.
     ml b2              ; then allow the clock's interrupt too,
     jl w3 e23          ; and start counting from now
a2:  ic -1              ; forget the interrupts that were requested during loading
     je. a3.            ; enable interrupts
a3:  jl w3 (c3)         ; run the program

     jl w3 e32          ; end the last line
     al w1 b3
     jl w3 e33          ; type "end"
     jl w3 e35          ; wait for the typewriter
     jd. 0              ; a jump to itself with interrupts disabled halts the machine
     0, 0               ; after an alarm, the halt is followed by a text instead
e.

