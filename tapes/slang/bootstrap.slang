; How a tape starts a bare machine.
;
;     rc4000 asm bootstrap.slang -o bootstrap.tape
;     rc4000 boot bootstrap.tape             (add --trace to watch it load)
;
; The RC 4000 has no program built in, only the instruction aw, which reads
; four frames of tape into one word. The autoload key does that into w0 and
; then executes w0. It can, because the registers w0 to w3 are also the words
; at the addresses 0, 2, 4 and 6.
;
; asm puts three words at the front of the tape. Each of the first two, once
; it is in, reads the next into the place where the machine goes next:
;
;     on the tape   is read into   by
;     aw 2          w0             the key
;     aw 4          w1             the aw 2 in w0
;     jl 0          w2             the aw 4 in w1
;
; That makes a loop of three instructions, in the registers alone:
;
;     0: aw 2       read the next word of tape into w1
;     2: ...        obey it
;     4: jl 0       and again
;
; The rest of the tape is in pairs. The first of a pair, such as aw 64, lands
; in w1 and is obeyed, and so it reads the second to its place in the store.
; The last word of the tape is jl 64, which leaves the loop for good.
;
; This program is the evidence: it types what the loop left in the registers.
; The first two octal digits of a word are its operation; aw is 00, jl is 15.

s. a4, b4, c2 w.

     ds. w1  b1.        ; Save w0 and w1 before anything changes them,
     rs. w2  b2.        ;   and w2.

     rl. w1  b0.        ; A call is a jump that leaves its return address in w3.
     al. w2  c0.
     jl. w3  a0.
     rl. w1  b1.
     al. w2  c1.
     jl. w3  a0.
     rl. w1  b2.
     al. w2  c2.
     jl. w3  a0.
     jl.     0          ; A jump to itself halts the machine.

; Type w1 as eight octal digits, and then the line of text at w2.
a0:  ds. w3  b4.
     al  w2  8
a1:  al  w0  6          ; Three bits from w1 are shifted in behind this 6,
     ld  w1  3          ;   which makes 48 to 55: the codes of the digits.
     jl. w3  a4.
     al  w2  x2-1
     se  w2  0
     jl.     a1.

     rl. w2  b3.
a2:  rl  w1  x2         ; w1 := the next three characters.
     al  w2  x2+2
a3:  al  w0  0
     ld  w1  8          ; Shift one of them into w0.
     jl. w3  a4.
     sn  w0  10         ; A new line is the last.
     jl.    (b4.)
     se  w1  0
     jl.     a3.
     jl.     a2.

; Type the character in w0.
a4:  io  w0  2<6+3      ; Device 2, command 3: write.
     sx      2.01       ; io never waits. If the typewriter was busy,
     jl.     a4.        ;   ask again.
     jl      x3

b0:  0                  ; w0,
b1:  0                  ; w1
b2:  0                  ; and w2, as the loader left them
b3:  0                  ; the address of the text
b4:  0                  ; the return address

c0:  <: in w0 is aw 2, which the autoload key read<10>:>
c1:  <: in w1 is jl 64, the last word of the tape<10>:>
c2:  <: in w2 is jl 0, which closed the loop<10>:>

e.
