; The procedures whose headings are in primitives.alg. They are called as any procedure is, but make
; no frame. Their parameters lie where the caller put them, from 6 bytes above the top of the stack,
; so most of them start by loading that top from x2+4. A function gives its value in w1.
b. a1, b2
w.
; coreword(address)
e40: rl w1 x2+4
     rl w1 (x1+6)       ; the word at the address
     jl x3

; setcoreword(address, word)
e41: rl w1 x2+4
     rl w0 x1+8         ; the word
     rs w0 (x1+6)       ; goes to the address
     jl x3

; zonerecord(z)
e42: rl w1 x2+4
     rl w1 x1+6         ; a zone is passed as the address of its words
     jl x3

; deviceio(address, word)
e43: rl w1 x2+4
     dl w1 x1+8         ; w0 := the address, w1 := the word
     rs w3 c17          ; lets the debugger find the caller
     jl e31             ; wait for device, which returns for us

; typechar(c)
e44: rl w1 x2+4
     rl w1 x1+6         ; the character
     rs w3 c17          ; lets the debugger find the caller
     jl e30             ; type character, which returns for us

; alarm(cause, n)
b0:  0, 0, 0            ; room for a short string, which is its own value, and a zero to end it
e45: rl w1 x2+4
     rl w0 x1+10
     rs w0 c20          ; keep n
     dl w1 x1+8         ; the cause
     ds w1 b0+2
     se w0 1            ; a long string is the word 1 and the address of its text
     al w1 b0           ; a short one is typed from the copy
     al w0 x1
     rl w1 c20
     jl e17             ; type alarm

; clockticks(computingonly)
b1:  0                  ; minus the number of places that the count was shifted
e46: rs w3 c17
     al w0 0
     jl w3 e24          ; bring the counts up to date
     rl w3 x2+4
     rl w3 x3+6         ; computingonly
     dl w1 c23          ; the ticks in all,
     sz w3 1
     dl w1 c24          ; or of computing
     nd w1 b1           ; Make a real of the 48-bit count: shift it left as far as it goes.
     bl w3 b1
     se w0 0            ; unless the count is 0,
     al w3 x3+47        ; the exponent is 47 - the places
     hl w1 7            ; put the exponent, the right byte of w3, into the last 12 bits
c. d0
     jl (c17)
z.
c. d1
     je (c17)           ; return, and enable interrupts again
z.

; lastindex(a)
e47: rl w1 x2+4
     rl w1 x1+6         ; the array's description
     rl w1 x1+2         ; its greatest final index
     jl x3

; programend
e48: rl w1 c6           ; the line table comes after all the code and constants
     jl x3
e.
