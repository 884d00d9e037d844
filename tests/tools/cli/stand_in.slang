; A stand-in for Regnecentralen's monitor, which cannot be part of the project. It uses the machine
; as that monitor does. It may be loaded at 0 or anywhere above itself, and is started 6 bytes in.
; It moves itself down, finds the store's size with ks, and senses every device. It drives the
; typewriter by interrupts, and idles in a jump to itself while the clock ticks.
;
; After the operator key it types `att ` and reads a name. Then it reads a command, obeys its first
; letter, and types `ready`:
;
;   a  compute for 0.4 s                    m  type the size of the store, in octal
;   c  compute for 4 s                      k  type whether ks and sp can free a word
;   l  compute for ever                     t  copy the tape in the reader to the typewriter
;   z  wait 5 minutes for the clock         w  write this line in segment 2 of the disc
;   f  fill the disc, again and again       r  read segment 2, and type it
s. a40, b20, c10, d10 w.
d1 = 1400               ; a line or a segment, one character to a word

k = 0
     0, 0, 0
     jl.    a0.         ; The start.
k = 64
a0:  al. w1 a1.         ; Move the body to the addresses that it was assembled for.
     al  w2 a1
a2:  rl  w0 x1
     rs  w0 x2
     al  w1 x1+2
     al  w2 x2+2
     se  w2 d0
     jl.    a2.
     jl     a1

a1:  al  w0 a4          ; Try ks every 512 bytes, until that faults.
     rs  w0 12
     al  w0 0
     al  w1 0
a3:  ks  w0 x1
     al  w1 x1+512
     jl     a3
a4:  rs  w1 b0
     ic     -1
     rl  w1 b1          ; Sense the devices from 255 down to 0.
a5:  io  w0 x1
     al  w1 x1-64
     sl  w1 0
     jl     a5
     al  w0 a7
     rs  w0 12
     ml     b2
a6:  al  w1 c0          ; Type `ready`, and idle.
     jl  w3 a13
     al  w3 a8
a9:  rs  w3 b3          ; Wait for the typewriter or the alarm clock, and then return to w3.
a8:  je     2+k
     jl.    0

; An interrupt.
a7:  rs  w3 b4
     rl  w3 8
     sn  w3 2*3
     jl     a16         ; the operator key
     sn  w3 2*6
     jl     (b3)        ; the typewriter
     se  w3 2*11
     jl     a10
     io  w3 3<6         ; The clock: add to the time what it has counted since the last tick.
     rx  w3 b5
     ac  w3 x3
     wa  w3 b5
     la  w3 b6
     wa  w3 b7
     rs  w3 b7
     sh  w3 (b8)
     jl     a10
     rl  w3 b9          ; The alarm clock rings.
     rs  w3 b8
     jl     (b3)
a10: rl  w3 b4
     je     (10)

; Types the character in w0. A new line is 13 and then 10.
a11: rs  w3 b10
     se  w0 10
     jl     a12
     al  w0 13
     io  w0 2<6+3
     jl  w3 a9
     al  w0 10
a12: io  w0 2<6+3
     sx     3           ; The driver never tries again.
     jl     a35
     jl  w3 a9
     jl     (b10)
a35: jl.    0, <:alarm:>

; Types the characters from w1 on, one to a word, up to a zero.
a13: rs  w3 b11
a14: rl  w0 x1
     sn  w0 0
     jl     (b11)
     jl  w3 a11
     al  w1 x1+2
     jl     a14

; Rings the bell and reads a line into d1. After 38 timeouts in a row it gives up.
a15: rs  w3 b11
     al  w0 7
     jl  w3 a11
     al  w1 d1
a17: al  w2 38
a18: io     2<6+2
     jl  w3 a9
     io  w0 2<6
     sh  w0 127
     jl     a19
     al  w2 x2-1
     se  w2 0
     jl     a18
     al  w1 c2
     jl     a34
a19: al  w2 0
     rs  w0 x1
     rs  w2 x1+2
     al  w1 x1+2
     se  w0 10
     jl     a17
     jl     (b11)

; The operator key.
a16: al  w1 c1
     jl  w3 a13
     jl  w3 a15         ; the name
     jl  w3 a15         ; the command
     rl  w0 d1
     rl  w1 b12
     sn  w0 97,  jl a20 ; a
     rl  w1 b13
     sn  w0 99,  jl a20 ; c
     sn  w0 108, jl a22 ; l
     sn  w0 122, jl a23 ; z
     sn  w0 109, jl a24 ; m
     sn  w0 107, jl a26 ; k
     sn  w0 116, jl a27 ; t
     sn  w0 119, jl a28 ; w
     sn  w0 114, jl a29 ; r
     sn  w0 102, jl a31 ; f
     jl     a6

a20: je     a21         ; Count w1 down, with interrupts enabled.
a21: al  w1 x1-1
     se  w1 0
     jl     a21
     jd     a6

a22: al  w1 x1+1
     je     a22

a23: rl  w0 b7
     wa  w0 b14
     rs  w0 b8
     jl  w3 a9
     jl     a6

a24: rl  w2 b0
     al  w3 8
a25: rs  w3 b11
     al  w1 0
     ld  w2 3
     al  w0 x1+48
     jl  w3 a11
     rl  w3 b11
     al  w3 x3-1
     se  w3 0
     jl     a25
a33: al  w0 10
     jl  w3 a11
     jl     a6

a26: al  w0 1
     ks  w0 d1
     kl  w1 d1
     al  w0 x1+48       ; Type the key,
     jl  w3 a11
     al  w0 121         ; and y if sp finds this code, which has key 0, unprotected.
     sp     a26
     al  w0 110
     jl  w3 a11
     jl     a33

a27: io     6           ; Read with even parity, up to any status bit or the character EM.
     io  w0 0, sx 1, jl. -4
     sh  w0 127
     sn  w0 25
     jl     a6
     jl  w3 a11
     jl     a27

a28: al  w0 5
     jl  w3 a30
     jl     a6
a29: al  w0 3
     jl  w3 a30
     al  w1 d1
a34: jl  w3 a13
     jl     a6

a30: hs  w0 c3          ; Give the disc the operation w0.
     al  w0 c3
     io  w0 15<6+1
     se  w0 0
     jl     a35
     jl     x3

a31: al  w1 0           ; Write the number w1 in every word of the segments 0 to 63.
a32: al  w1 x1+1
     al  w2 d1
a36: rs  w1 x2
     al  w2 x2+2
     se  w2 d1+512
     jl     a36
     al  w2 0
a37: rs  w2 c3+6
     al  w0 5
     jl  w3 a30
     al  w2 x2+1
     se  w2 64
     jl     a37
     jl     a32

b0:  0                  ; the size of the store
b1:  255<6
b2:  8.4777 7777        ; the interrupt mask
b3:  0                  ; where to go on after waiting
b4:  0                  ; w3 during an interrupt
b5:  0                  ; the clock's last count
b6:  16383
b7:  0                  ; the time, in 0.1 ms
b8:  8388607            ; when the alarm clock rings
b9:  8388607            ; never, as the time wraps round at this number
b10: 0, b11: 0          ; return addresses
b12: 60000, b13: 600000 ; rounds of counting
b14: 300*10000
c0:  114, 101, 97, 100, 121, 10, 0      ; ready
c1:  97, 116, 116, 32, 0                ; att
c2:  108, 97, 116, 101, 10, 0           ; late
c3:  0, d1, 0, 2, 0, 0, 1<12, 0         ; the disc's order
d0 = k
e.
