; The core is the part of the runtime that Algol cannot express: starting, the stack, name
; parameters, interrupts, waiting for devices, and alarms. Its files are joined and assembled as one
; text, and every compiled program starts with a copy. docs/slang.md explains the notation, and
; docs/machine.md the instructions.
;
; A SLANG name is a letter and a number. Here the letter tells what kind of thing it is:
;
;        c  a cell that all the files share          a  a label inside one block
;        e  an entry that all the files share        b  a cell inside one block
;
; core.cpp gives the cells and entries the longer names that the compiler and the debugger use. The
; whole core but some buffers lies within 2048 bytes, so its instructions can name them directly.
;
; The files in this folder serve every program. Beneath them lies one of two layers, which starts
; and ends the program, takes its interrupts and reaches its devices: bare/ does that by itself, and
; monitor/ asks a monitor. In four places a few words differ between the two. There `c. d0` starts text
; for a monitor, `c. d1` starts text for the bare machine, and `z.` ends it.
;
; Under a monitor the core may lie anywhere, so core.cpp makes each instruction that names a cell or
; an entry relative. For that reason no word of data may hold an address, except in bare/.
;
; The registers w0 to w3 are also the words at 0, 2, 4 and 6, so `rl w1 0` copies w0 to w1.
;
;        w1  holds an integer, a boolean or an address
;        w0  joins w1 to hold a real, a string or a label
;        w2  points to the current frame
;        w3  receives the return address of a call
;
; Every frame starts with the same four words:
;
;        x2-2  the caller's frame         x2+2  the frame of the routine around this one
;        x2+0  the return address         x2+4  the top of the stack, where the next frame will be
;
; There is no conditional jump. A skip instruction passes over the next one if its test holds:
; sh (higher), sl (lower), se (equal), sn (not equal), so (these bits are ones), sz (these bits are
; zeros), and sx (none of these exceptions: 1 is carry or busy, 2 is overflow or disconnected).

; The linker fills in these six.
c3:  0                  ; program entry
c4:  0                  ; stack start: the first byte after the program
c5:  0                  ; stack margin: room to leave above the stack for one call's parameters
c6:  0                  ; line table: the address of the table of line numbers
c7:  0                  ; name table: the address of the table of the externals' names
c8:  0                  ; clock wanted: not 0 if the program reads the clock

c9:  0                  ; stack limit: no frame may reach this address
     0                  ; (a double word is named by its second word)
c10: 0                  ; result: the value of a name parameter that is an expression
c11: 0                  ; given type: the type of a value that came through a formal procedure
c12: 0                  ; wanted type: the type that its user needs
c13: -1                 ; the standard variable overflows
c14: 0                  ; the standard variable underflows
c15: 10, 0, r.7         ; the zone in, eight words: its kind, 10, is the reader
c16: 8, 0, r.7          ; the zone out: its kind, 8, is the typewriter
c17: 0                  ; caller: the return address of a routine that needs w3 for itself
c18: 10                 ; the last character typed; at first, a new line

; An alarm leaves these four for whoever examines the store afterwards.
c19: 0                  ; alarm cause: the address of a text such as "index"
c20: 0                  ; alarm number
c21: 0                  ; alarm site: the address after the faulting instruction
c22: 0                  ; alarm frame

