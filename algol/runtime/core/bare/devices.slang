; Input and output, a character at a time. The address of an io instruction is the device's number
; times 64, plus a command: 0 sense, 2 read, 3 write. The typewriter is device 2. A device that is
; still busy ignores the command and sets exception 1, so the program tries again until it is taken.
b. a2, b1
w.
b0:  0                  ; the address of the io instruction
b1:  0                  ; the return address of e31
c27: 0                  ; the return address of e33 and e34, which call e30

; Type character: types the character in w1.
e30: rs w1 c18          ; remember it, for e32
     al w0 2<6+3        ; write on the typewriter
; Wait for device: gives the io command w0, with the word w1, as soon as the device is ready.
; w1 becomes -1 if the device is disconnected.
e31: rs w0 b0
     io w1 (b0)         ; try once
     sx 2               ; disconnected?
     al w1 -1
     sx 1               ; busy?
     jl. a0.
     jl x3
a0:  rl w0 c8
     se w0 0            ; does the program read the clock?
     jl. a2.
a1:  io w1 (b0)         ; try again,
     sx 1               ; for as long as the device is busy
     jl. a1.
     jl x3
a2:  rs w3 b1           ; The program reads the clock, so keep this wait out of its computing time.
     al w0 1
     jl w3 e24          ; waiting starts
     je w3 a1           ; wait, with interrupts enabled
     al w0 0
     jl w3 e24          ; waiting ends
     je (b1)
e.
