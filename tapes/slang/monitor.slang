; A small monitor that shares the machine between two tasks, and protects
; itself and each of them from the other.
;
;     rc4000 asm monitor.slang -o monitor.tape
;     rc4000 boot monitor.tape
;
; Task a adds up the numbers from 1 to 4000. Task b bides its time and then
; tries to clear a's sum. Neither ever offers the other a turn. The clock
; interrupts every 25.6 ms, and the monitor then changes tasks and types the
; name of the one that goes on.
;
; Each word of the store has a key from 0 to 7. The monitor's words keep key 0,
; a's get key 1 and b's key 2. The protection register has a bit for each key,
; and while a task runs only its own bit is clear. A task that stores into any
; other word causes interrupt 0 instead. So does a privileged instruction, and
; that is how a task calls the monitor when it has finished.

s. a5, b2, c4, d4, e0, f1, g6, t2 w.

; The monitor keeps a record for each task. Bytes 0 to 7 are its w0 to w3.
d0 = 8                  ; its exception register (a byte)
d1 = 9                  ; its protection register (a byte)
d2 = 10                 ; where it goes on; 0 once it has ended
d3 = 12                 ; its name
d4 = 14                 ; the other task's record

; Start here, in monitor mode with interrupts disabled.
     al. w0  a1.
     rs  w0  12         ; Word 12 says where interrupts go.
     ml.     b1.        ; Of the devices, only the clock may interrupt.
     al. w2  t0.
a0:  al  w0  1          ; Give key 1 to the words from t0
     sl. w2  t1.        ;   (sl skips while w2 is below t1),
     al  w0  2          ;   and key 2 to those from t1,
     ks  w0  x2
     al  w2  x2+2
     se. w2  t2.        ;   up to t2.
     jl.     a0.
     jl.     a4.

; Every interrupt comes here, in monitor mode with interrupts disabled. Word 8
; holds twice its number, and word 10 the address where the task would go on.
a1:  am.    (b0.)       ; No register is free yet, so am adds the address of
     ds  w1  2          ;   the record to that of the next instruction.
     rl. w1  b0.
     ds  w3  x1+6
     xs      x1+d0
     rl  w2  10
     rs  w2  x1+d2
     rl  w0  8
     se  w0  0          ; Any interrupt but 0 is the clock's.
     jl.     a4.

; Interrupt 0 ends the task. The instruction before word 10's address tells why.
     al  w0  0
     rs  w0  x1+d2
     al  w0  10
     jl. w3  g0.        ; Type a new line and the task's name.
     rl  w0  x1+d3
     jl. w3  g0.
     rl  w0  x2-2
     se. w0 (b2.)
     jl.     a2.
     al. w2  c0.        ; It was the call: type the result from the task's w1.
     jl. w3  g1.
     rl. w1  b0.
     rl  w1  x1+2
     jl.     a3.
a2:  al. w2  c1.        ; It was a violation: type its address.
     jl. w3  g1.
     rl  w1  10
     al  w1  x1-2
a3:  jl. w3  g4.
     al  w0  10
     jl. w3  g0.

; Choose the other task, or else the same one, or else halt.
a4:  rl. w2  b0.
     rl  w1  x2+d4
     rl  w0  x1+d2
     se  w0  0
     jl.     a5.
     al  w1  x2
     rl  w0  x1+d2
     sn  w0  0
     jl.     0          ; A jump to itself, with interrupts disabled.

; Let the task whose record is in w1 go on.
a5:  rs. w1  b0.
     rs  w0  10
     rl  w0  x1+d3
     jl. w3  g0.
     ic.    (b1.)       ; Typing is slow: forget the ticks that came meanwhile.
     pl      x1+d1
     xl      x1+d0
     dl  w3  x1+6
     dl  w1  x1+2
     je     (10)        ; Fetching an unprotected word enters task mode.

b0:  f1                 ; the record of the task that ran last
b1:  1<12               ; bit 11 from the left: the clock's interrupt
b2:  jd      1<11       ; the instruction that calls the monitor

f0:  0, r.4 h. 0, 2.1011 1111 w. t0, 97, f1     ; task a: key 1 is open
f1:  0, r.4 h. 0, 2.1101 1111 w. t1, 98, f0     ; task b: key 2 is open

c0:  <: has finished, with the result <0>:>
c1:  <: is stopped: it broke the protection at address <0>:>

; Type the character in w0. All three routines return to the address in w3.
g0:  io  w0  2<6+3
     sx      2.01       ; Ask again while the typewriter is busy.
     jl.     g0.
     jl      x3

; Type the text at w2, up to a zero character. Changes w0 to w2.
g1:  rs. w3  c2.
g2:  rl  w1  x2         ; w1 := three characters.
     al  w2  x2+2
     al  w0  0
     ld  w1  8          ; The first goes into w0,
     al  w1  x1+1       ;   and a marker follows the other two.
g3:  sn  w0  0
     jl.    (c2.)
     jl. w3  g0.
     al  w0  0
     ld  w1  8
     se  w1  0          ; When w1 is empty, w0 has only the marker.
     jl.     g3.
     jl.     g2.

; Type the positive number in w1. Changes w0 to w2.
g4:  rs. w3  c2.
     al  w2  0
g5:  al  w0  0          ; Dividing by ten gives the digits, the last one first.
     wd. w1  c3.
     hs. w0  x2+c4.
     al  w2  x2+1
     se  w1  0
     jl.     g5.
g6:  al  w2  x2-1       ; Type them in the opposite order.
     bz. w3  x2+c4.
     al  w0  x3+48
     jl. w3  g0.
     se  w2  0
     jl.     g6.
     jl.    (c2.)

c2:  0                  ; a saved return address
c3:  10
c4:  0, r.4             ; digits, one to a byte

; Task a, with a block of names of its own. The sum, e0, is known outside it.
t0:  b. a1 w.
     al  w2  0
a0:  al  w2  x2+1
     rl. w1  e0.
     wa  w1  4          ; Address 4 is w2.
     rs. w1  e0.
     se. w2 (a1.)
     jl.     a0.
     jd      1<11       ; Call the monitor, with the result in w1.
a1:  4000
e0:  0
     e.

; Task b.
t1:  b. a1 w.
     rl. w1  a1.
a0:  al  w1  x1-1
     se  w1  0
     jl.     a0.
     rs. w1  e0.        ; This word has key 1. The store never happens,
     jd      1<11       ;   and b never gets here.
a1:  3000
     e.
t2:

e.
