; Types back each key that is pressed, until the keys stop coming.
;
;     rc4000 asm echo.slang -o echo.tape
;     echo hello | rc4000 boot echo.tape
;
; The address of an io instruction is no address but an order: the device's
; number shifted six places, plus a command. io never waits. It leaves a 1 in
; the last bit of the exception register if the device was busy and took no
; notice, so each io here is a small loop that asks until it is heard.

s. a2, b0, d2 w.

d0 = 2<6+0              ; The typewriter is device 2. Sense: fetch its status.
d1 = 2<6+2              ; Read: start waiting for a key.
d2 = 2<6+3              ; Write: start typing a character.

a0:  io      d1         ; Ask for a key.
     sx      2.01       ; Skip the jump unless the typewriter was busy.
     jl.     a0.

a1:  io  w0  d0         ; It stays busy until the read is over. Then w0 gets
     sx      2.01       ;   status bits on the left and the key on the right.
     jl.     a1.

     sz. w0 (b0.)       ; The timer bit says that no key came in two seconds,
     jl.     0          ;   as at the end of the input. Halt.

a2:  io  w0  d2         ; Type the key back.
     sx      2.01
     jl.     a2.
     jl.     a0.

; sz tests the bits of its address. This pattern is too long for a displacement
; of 12 bits, so it stands here and sz takes it as an indirect address.
b0:  1<21               ; Status bit 2, counting from the left: timer.

e.
