; The fixed cells of the runtime. The whole core lies below address 2048, so any instruction can
; name a cell (c) or an entry (e) directly. The registers are also the words 0, 2, 4 and 6.
;
; w2 is the current frame:  x2-2  the caller's frame     x2+2  the frame around this one
;                           x2+0  the return address     x2+4  where the next frame will be
; w1 holds an integer, a boolean or an address; w0 and w1 hold a real, a string or a label.

k=8
c0:  0                  ; the machine stores twice the interrupt number here,
c1:  0                  ; and the return address here,
c2:  0                  ; and jumps to this address
     e0                 ; the start key

; Filled in by the linker.
c3:  0                  ; the program's entry
c4:  0                  ; the first free byte
c5:  0                  ; room to leave above the stack for the parameters of one call
c6:  0                  ; the table of line numbers
c7:  0                  ; the table of external names
c8:  0                  ; not 0 if the program reads the clock

c9:  0                  ; no frame may reach this address
     0
c10: 0                  ; the value of a name parameter that is an expression
c11: 0                  ; the type that a call through a formal procedure gave,
c12: 0                  ; and the type that its caller wants
c13: -1                 ; overflows
c14: 0                  ; underflows
c15: 10, 0, r.7         ; the zone in: the reader
c16: 8, 0, r.7          ; the zone out: the typewriter
c17: 0                  ; the return address of a core routine that needs w3 for itself
c18: 10                 ; the last character typed

; An alarm leaves these for whoever examines the store afterwards.
c19: 0                  ; the address of the cause, a text
c20: 0                  ; the number
c21: 0                  ; the address after the faulting instruction
c22: 0                  ; the frame
