; A nucleus in the manner of Regnecentralen's monitor. docs/monitor.md tells what is as in the
; original, docs/slang.md explains the notation, and docs/machine.md the instructions.
;
; The nucleus shares the machine among PROCESSES. An internal process is a program with an area of
; the store, and an external process is a device. Each has a name and a DESCRIPTION. Processes work
; together by MESSAGES of eight words. A message travels in a BUFFER that the nucleus owns, and the
; same buffer brings the answer back.
;
; The nucleus is not itself a process. It runs only after an interrupt, with interrupts disabled,
; and every path through it ends at e3, which lets the first process of the run queue go on.
;
;     1 Tables     2 Queues and time     3 Changing process     4 Calls and faults     5 Messages
;     6 Devices    7 The parent          8 Starting
;
; A SLANG name is a letter and a number. Here the letter tells what kind of thing it is:
;
;     b  a place in a buffer          e  an entry to a routine      a  a label inside one block
;     d  a place in a description     f  a description or a table   g  a cell inside one block
;     c  a cell that all share        m  the monitor call of that number
;
; As a rule w1 points to a description and w2 to a buffer, w0 holds a value, and w3 a return
; address. The registers are also the words at 0, 2, 4 and 6, so `(0)` is the value of w0. `am (c3)`
; adds the word c3 to the address of the next instruction, and so stands in for an index register.
;
; A line holds the few instructions that make one step. There is no conditional jump, only skips
; over the next word. A skip and the instruction X that it guards read as "do X if ...":
;
;     sn w0 5, X   if w0 = 5        sl w0 5, X   if w0 >= 5       sz w0 5, X   if one of these bits
;     se w0 5, X   if w0 <> 5       sh w0 5, X   if w0 <= 5       so w0 5, X   unless all these bits
;
; Two skips in a row make an "or": the first, when it skips, leads straight to X. So `sl w0 1,
; sl w0 6, X` does X if w0 < 1 or w0 >= 6, and `sn w0 1, se w1 2, X` unless w0 = 1 and w1 = 2.

s. b5, c19, d33, e63, f9, m64 w.

; ---- 1. Tables -----------------------------------------------------------------------------------

; A buffer starts with the two links of a queue: the next element and the previous one.
b0 = 4                  ; its receiver; negated once the message is taken; then the result, 1 to 5
b1 = 6                  ; its sender; negated if the sender has gone; 0 in a free buffer
b2 = 8                  ; the eight words. For a device: operation<12 + mode,
b3 = 10, b4 = 12        ; and the first and the last address of the block to read or write
b5 = 24                 ; the size of a buffer

; Every description starts with its kind, which is 0 for an internal process, and its name.
d0 = 2                  ; its name, four words; the first becomes 0 when the process is removed
d1 = 11                 ; byte: its state: 72 running, 141 and 142 waiting, 8 and 184 stopped
d2 = 12                 ; its own bit, with which it reserves devices
d3 = 14                 ; its queue of messages and answers
d4 = 18                 ; its links in the run queue
d5 = 22, d6 = 24        ; the first address of its area, and the top, which is just after it
d7 = 26                 ; byte: its claim, the number of buffers that it may still take
d8 = 32                 ; byte: its protection register. The next byte is its key.
d9 = 34                 ; its interrupt mask
d10 = 36                ; its interrupt address, where it handles its own faults, or 0
d11 = 38, d12 = 40      ; its w0 and w1, while it does not have the processor
d13 = 42, d14 = 44      ; its w2 and w3
d15 = 46, d16 = 48      ; its exception register, and the address of its next instruction
d17 = 50                ; its parent
d18 = 52                ; how much of its time slice it has used, in 0.1 ms
d19 = 56                ; its run time in all. A double word is named by its second word.
d20 = 66                ; the buffer in which it awaits an answer
d21 = 68, d22 = 70      ; ours: the cause and the address of its last fault
d23 = 72                ; ours: not 0 if it has ended badly
d24 = 74                ; the size of an internal process's description

; The description of a device goes on differently after the name.
d25 = 12                ; the bit of the process that has reserved it, or 0
d26 = 16                ; its queue of messages. It is at work on the first.
d27 = 20                ; where its driver goes on at the next interrupt
d28 = 22, d29 = 24      ; ours: its drivers for input and for output
d30 = 26                ; ours: the word of the block that holds the last character moved,
d31 = 28                ; and that character's distance from the word's right end, in bits
d32 = 30, d33 = 32      ; ours: the number of characters moved, and the status

k = 8                                       ; The machine itself uses the four words from address 8.
c0:  jl (14)                                ; twice the interrupt's number; at first, our start
c1:  0                                      ; the address at which the process was interrupted
c2:  e1, e60                                ; where an interrupt, and the start key, jump to
f0:  e10, e13, e13                          ; The handlers of interrupt 0, of the two overflows,
     e3, r.3, e37                           ; of 6, the typewriter's,
     e3, r.4, e7, e38, e3, r.12             ; of 11, the clock's, and of 12, the punch's.
c3:  f5                                     ; word 66: the process that has the processor
c4:  f5+d4, f5+d4                           ; word 68: the run queue, at first the parent alone
c5:  f7, f7, f8                             ; word 72: the name table, its devices, its disc areas,
c6:  f8                                     ; its internal processes,
c7:  f8+2                                   ; and its end
c8:  c8, c8                                 ; word 82: the queue of free buffers
c11: 0                                      ; the number of children, once they are started
c12: f9                                     ; the first buffer,
c13: e63                                    ; the address after the last,
c14: b5                                     ; and the size of one
c15: -2                                     ; the mask that makes an address even
c16: 255                                    ; the mask of a character
c17: 3<21                                   ; the interrupt bits of the two overflows,
c18: 1<17+1<12+1<11                         ; and of the typewriter, the clock and the punch
c19: 2<12+1, <:alarm:>                      ; the message "I have finished", with the text "alarm"
     0                                      ; word 108: the time in 0.1 ms, a double word,
c9:  0, 0, 0                                ; its second half, and two words that we do not use
c10: 0                                      ; word 116: the size of the store in bytes

; The external processes: kind, name, device*64, reserver, users (all), and the words from d26 on.
f1:  10, <:reader:>, 0, 0, 0<6, 0, -1, k, k-2, e3, e42, e33, 0, r.4
f2:  12, <:punch:>,  0, 0, 1<6, 0, -1, k, k-2, e3, e33, e43, 0, r.4
f3:  8,  <:console1:>,  0, 2<6, 0, -1, k, k-2, e3, e45, e44, 0, r.4
f4:  2,  <:clock:>,  0, 0, 3<6, 0, -1, k, k-2, e3

; The parent is a process with key 0. Its code is protected, so it runs in monitor mode.
f5:  0, <:monitor:>, 0, 72                  ; its kind, name and state
     -1                                     ; it has all the bits, so no device turns it away
     k, k-2, c4, c4                         ; it has no messages, and is in the run queue
     8, e63, 1<12, 0, 0                     ; its area is the nucleus, and its claim is 1
     128<12, 1<17+1<12+1<11, 0, r.16        ; its protection, its interrupt mask, and the rest
f6 = k-d8                                   ; The idle process needs only the words from d8 to d19.
     128<12, 1<17+1<12+1<11, 0, r.6, e5, 0, r.4

f7:  f1, f2, f3, f4                         ; The name table lists the devices by number,
f8:  f5, 0, r.7                             ; the parent, and seven children at most, one to a key.

; ---- 2. Queues and time --------------------------------------------------------------------------
b. g3 w.

; A queue is a ring. Its head and each element hold the address of the next and of the previous.
; The head of an empty queue points to itself, and so does an element that is in no queue.
; Link: puts the element w2 before the element w0. Before the head means last. Keeps w1 and w2.
e0:  rs w0 x2                               ; its next is that element
     am (0), rl w0 2                        ; w0 := the one that was before that element,
     rs w0 x2+2                             ; which becomes its previous,
     am (0), rs w2 0                        ; and gets it as its next
     am (x2), rs w2 2                       ; the element after it points back to it
     jl x3

; Unlink: takes the element w2 out of its queue, if it is in one. Keeps w1 and w2.
e8:  rl w0 x2, am (x2+2), rs w0 0           ; the previous gets its next
     rl w0 x2+2, am (x2), rs w0 2           ; the next gets its previous
     rs w2 x2, rs w2 x2+2                   ; and it points to itself
     jl x3

; Count time: adds what has passed since the last reading of the clock to the time, and charges it
; to the running process. The clock counts 0.1 ms in only 14 bits. Keeps w1 and w2.
e9:  ds w2 g0+2                             ; save w1 and w2
     io w1 3<6                              ; sense device 3, the clock
     rx w1 g1                               ; exchange the new reading with the last
     ac w1 x1, wa w1 g1, la w1 g2           ; w1 := new - last, modulo 2**14
     rs w1 g3, rl w2 c3                     ; keep it, and w2 := the running process
     wa w1 x2+d18, rs w1 x2+d18             ; add it to the slice used,
     dl w1 g3, aa w1 x2+d19, ds w1 x2+d19   ; to the run time,
     dl w1 g3, aa w1 c9, ds w1 c9           ; and to the time
     dl w2 g0+2, jl x3                      ; restore w1 and w2, and return
g0:  0, 0                                   ; the saved w1 and w2
g1:  0                                      ; the last reading
g2:  8.37777, 0                             ; a mask of 14 bits
g3:  0                                      ; the time that has passed, as a double word
e.

; ---- 3. Changing process -------------------------------------------------------------------------
b. a4, g0 w.

; Every interrupt comes here. The registers go into the description of the running process.
e1:  am (c3), ds w1 d12                     ; save w0 and w1, with no register free to point there
     rl w1 c3                               ; from here on, w1 is the running process
     ds w3 x1+d14                           ; save w2 and w3,
     xs x1+d15+1                            ; the exception register,
     rl w2 c1, rs w2 x1+d16                 ; and the address at which it is to go on
e2:  rl w3 c0, jl (x3+f0)                   ; go to the handler of this interrupt

; Go on: gives the processor to the first process of the run queue.
e3:  rl w1 c4                               ; w1 := the first of the queue
     sn w1 c4, jl a2                        ; if that is the head, the queue is empty
     al w1 x1-d4                            ; the links are inside the description
a0:  sn w1 (c3), jl a1                      ; if it is the same process as before, little is to do
     jl w3 e9                               ; charge the old one for its time
     rs w1 c3                               ; the new one is the running process
e4:  pl x1+d8                               ; protect every key but its own
     bz w0 x1+d8+1                          ; The registers are words of the store too,
     ks w0 0, ks w0 2, ks w0 4, ks w0 6     ; so they get its key.
a1:  ml x1+d9                               ; load its interrupt mask
     ic (c17)                               ; forget overflows that were not its own
     rl w2 x1+d16, rs w2 c1                 ; w2 := where it goes on
     bz w0 x1+d8+1                          ; A protected word would be executed in monitor mode.
     sp x2, sn w0 0, jl a3                  ; So that word must be unprotected, or the key be 0.
     jl e11                                 ; If not, the process has run off the end of its area.
a3:  xl x1+d15+1                            ; restore its exception register,
     dl w3 x1+d14, dl w1 x1+d12             ; and w0 to w3,
     je (c1)                                ; and jump to it, with interrupts enabled

; No process can run. That can only change if a device has a message to answer.
a2:  al w1 f6                               ; w1 := the idle process
     rl w2 f2+d26, se w2 f2+d26, jl a0      ; idle if the punch has a message,
     rl w2 f3+d26, se w2 f3+d26, jl a0      ; or the typewriter,
     rl w2 f4+d26, se w2 f4+d26, jl a0      ; or the clock
     al w1 f5                               ; Otherwise nothing will ever happen again.
     rl w0 g0, rs w0 x1+d16                 ; Send the parent to its last report,
     jl w3 e6, jl e3                        ; wake it, and go on.
g0:  e51                                    ; the address of that report
e5:  jl e5                                  ; The idle process jumps to itself until an interrupt.

; Wake: puts the process w1 in the run queue. One that has some of its slice left goes first, so
; that a process which mostly waits is served at once. Keeps w1.
e6:  al w0 72, hs w0 x1+d1                  ; its state is "running"
     rl w0 c4                               ; its place is before the first,
     rl w2 x1+d18, sh w2 255, jl a4         ; if it has used less than 25.6 ms
     al w2 0, rs w2 x1+d18                  ; otherwise it gets a new slice,
     al w0 c4                               ; and goes last
a4:  al w2 x1+d4, jl e0                     ; link, which returns for us

; The clock interrupts every 25.6 ms. The running process goes last, with a new slice.
e7:  jl w3 e9                               ; count time
     sn w1 f6, jl e47                       ; the idle process stays out of the queue
     al w0 0, rs w0 x1+d18                  ; a new slice
     al w2 x1+d4, jl w3 e8                  ; out of the run queue,
     al w0 c4, jl w3 e0                     ; and in again at its end
     jl e47                                 ; then see if the clock has messages to answer
e.

; ---- 4. Calls and faults -------------------------------------------------------------------------
b. a3, g2 w.

; Interrupt 0. A process calls the monitor with `jd 1<11+n`, which it is not allowed to execute.
; So a call is a fault too, and only the instruction before the address w2 tells them apart.
e10: al w2 x2-2                             ; w2 := the address of that instruction
     sl w2 (x1+d5), sl w2 (x1+d6)           ; if it is outside the process's area,
     jl e11                                 ; this is a fault
     rl w3 x2, ws w3 g0                     ; w3 := n
     sl w3 0, sl w3 2047, jl e11            ; any other instruction is a fault
     sh w3 64, sz w3 1, jl e12              ; an n that is too large, or odd, is a bad parameter
     jl (x3+g1)                             ; do call n
g0:  jd 1<11                                ; the instruction for n = 0
g1:  m0, e12, m4, m8, m8, m10, e12, e12, m16, m18, m20, m22, e12, r.6, m36, e12, r.13, m64

; A fault. Its cause is 0 for an instruction, 2 and 4 for the overflows, and 6 for a parameter.
e11: am -6                                  ; am adds to the next address, so this way gives 0
e12: al w3 6                                ; w3 := the cause
     rl w1 c3, rs w3 x1+d21                 ; note it for the parent,
     rl w2 x1+d16, al w2 x2-2               ; and also the address
     rs w2 x1+d22                           ; of the instruction
e13: rl w2 x1+d10                           ; An overflow comes here, with w3 = 2 or 4.
     sn w2 0, jl a0                         ; If the process has an interrupt address,
     rs w3 x2+12                            ; seven words there get the cause,
     dl w0 x1+d12, ds w0 x2+2               ; w0 and w1,
     dl w0 x1+d14, ds w0 x2+6               ; w2 and w3,
     dl w0 x1+d16, ds w0 x2+10              ; the exception register and the next address,
     al w2 x2+14, rs w2 x1+d16              ; and it goes on after them.
     jl e3
a0:  al w0 8, hs w0 x1+d1                   ; Otherwise it is stopped, in the state "error",
     al w2 x1+d4, jl w3 e8                  ; and leaves the run queue.
     al w0 c19, al w2 f5, jl w3 e20         ; We fill a buffer with "finished: alarm" for it,
     jl e21                                 ; and post that to the parent.

; Check: a parameter must lie in the area of the caller w1. w2 is the address of its first word,
; and w0 is the distance to its last.
e14: la w2 c15                              ; make the address even
     ac w0 (0), wa w0 x1+d6                 ; w0 := the first address at which it would stick out
     sl w2 (x1+d5), sl w2 (0), jl e12       ; below the area, or from there on, it is bad
     jl x3

; Find: looks up the name that the caller's w3 points to. It gives w2 = the description, or 0, and
; w3 = the place in the name table.
e15: rs w3 g2                               ; save the return address
     rl w2 x1+d14, al w0 6, jl w3 e14       ; check the four words
     rl w3 g2
e16: rs w3 g2                               ; Here w2 points to the name.
     rl w3 c5                               ; start at the top of the name table
a1:  am (x3), dl w1 d0+2                    ; the first half of that process's name
     sn w0 (x2), se w1 (x2+2), jl a2        ; must be the same,
     sn w0 0, jl a2                         ; and not that of a removed process
     am (x3), dl w1 d0+6                    ; the second half
     sn w0 (x2+4), se w1 (x2+6), jl a2      ; must be the same too
     rl w2 x3, jl a3                        ; found
a2:  al w3 x3+2, se w3 (c7), jl a1          ; on to the next, until the table ends
     al w2 0                                ; not found
a3:  rl w1 c3, jl (g2)                      ; w1 is the caller again
g2:  0                                      ; the return address

; Call 0, set interrupt: w3 is the interrupt address or 0, and w0 the overflows that are wanted.
m0:  rl w2 x1+d14, al w0 14                 ; the seven words and the instruction after them
     se w2 0, jl w3 e14                     ; are checked, unless the address is 0
     rs w2 x1+d10                           ; note the address
     rl w0 x1+d11, la w0 c17                ; only the two overflows are the caller's to choose,
     sn w2 0, al w0 0                       ; and only if it can handle them
     lo w0 c18, rs w0 x1+d9                 ; the devices may always interrupt
     jl e3

; Call 4, process description: w3 points to a name. It gives w0 = the description, or 0.
m4:  jl w3 e15, al w0 x2                    ; find
e17: rs w0 x1+d11, jl e3                    ; Many calls end here: w0 is the result for the caller.

; Calls 6 and 8, initialise and reserve process: w3 points to a device's name.
m8:  jl w3 e15                              ; find
     al w0 3, sn w2 0, jl e17               ; result 3: it is unknown
     al w0 2, sl w2 f4, jl e17              ; result 2: the clock, or an internal process
     rl w3 x2+d25, al w0 0                  ; result 0,
     se w3 0, sn w3 (x1+d2), jl e18         ; if it is free, or the caller's already
     al w0 1, jl e17                        ; result 1: another has reserved it
e18: rl w3 x1+d2, rs w3 x2+d25              ; its reserver is the caller
     jl e17

; Call 10, release process: w3 points to a device's name. There is no result.
m10: jl w3 e15                              ; find
     sl w2 f1, sl w2 f4, jl e3              ; only the first three devices can be reserved
     rl w0 x2+d25, se w0 (x1+d2), jl e3     ; if the caller is its reserver,
     al w0 0, rs w0 x2+d25                  ; it now has none
     jl e3

; Call 36, get clock: gives the time in w0 and w1.
m36: jl w3 e9                               ; count time
     dl w0 c9, ds w0 x1+d12                 ; the caller gets it
     jl e3
e.

; ---- 5. Messages ---------------------------------------------------------------------------------
b. a9, g5 w.
g0:  0                                      ; the address of the caller's eight words
g1:  0                                      ; the address of a name
g2:  0                                      ; the return address of copy,
g3:  0                                      ; and that of a routine which calls others

; Call 16, send message: w3 points to the receiver's name and w1 to the message. It gives w2 = the
; buffer, or 0 if the claim is used up. The sender does not wait.
m16: jl w3 a0                               ; check the message,
     rl w2 x1+d14, al w0 8, jl w3 e14       ; and the name, which has a fifth word here
     rs w2 g1, jl w3 e16                    ; w2 := the receiver
     am (g1), rs w3 8                       ; the fifth word gets its place in the name table
     al w0 0, rs w0 x1+d13                  ; the sender gets no buffer
     bl w0 x1+d7, sh w0 0, jl e3            ; if its claim is used up
     rl w0 g0, jl w3 e20                    ; w2 := a buffer with the message in it
     rs w2 x1+d13                           ; the sender needs it, to wait for the answer
e21: rl w1 x2+b0                            ; Post: the buffer w2 is on its way to w1.
     al w3 e3                               ; whatever is done with it, go on afterwards
     sn w1 0, jl e23                        ; if there is no such receiver, answer at once
     sn w1 f4, jl e46                       ; the clock,
     sh w1 f4, jl e30                       ; and the other devices, have their drivers

; Deliver: puts the buffer w2 last in the queue of the process w1, and wakes w1 if it waits for it.
e22: rs w3 g3                               ; save the return address
     al w0 x1+d3, jl w3 e0                  ; link
     rl w3 g3, bz w0 x1+d1                  ; w0 := its state
     sn w0 142, se w2 (x1+d20), jl a1       ; if it waits for the answer in this buffer,
     jl e6                                  ; wake, which returns for us
a1:  sn w0 141, se w1 (x2+b0), jl x3        ; if it waits for a message, and this is one,
     jl e6                                  ; wake

; Fill: takes a free buffer w2 for the sender w1, the receiver w2 and the message at w0. There is
; always one, since there are as many buffers as all the claims, and one more for each child.
e20: rs w3 g3, rs w0 g0                     ; save the return address and the message's
     al w0 x2, rl w2 c8                     ; the first free buffer
     ds w1 x2+b1                            ; gets its receiver and its sender,
     jl w3 e8                               ; and is free no more
     bl w3 x1+d7, al w3 x3-1, hs w3 x1+d7   ; the sender's claim is one less
     rl w3 g3
a2:  rs w3 g3                               ; Copy in:
     rl w1 g0, al w2 x2+b2, jl w3 a3        ; from the caller's eight words to the buffer's
     al w2 x2-b2, jl (g3)                   ; w2 is the buffer again

; Call 20, wait message: w3 points to a place for the sender's name, and w1 to one for the message.
; It gives w2 = the buffer, and w0 = the sender's description, negated if the sender has gone.
m20: jl w3 a0                               ; check the place for the message,
     rl w2 x1+d14, al w0 6, jl w3 e14       ; and that for the name
     rs w2 g1
     al w0 141                              ; the state "waits for a message", in case none is there
     al w2 x1+d3                            ; start at the head of the caller's queue
a4:  rl w2 x2                               ; w2 := the next buffer
     sn w2 x1+d3, jl e19                    ; back at the head, the caller must wait
     se w1 (x2+b0), jl a4                   ; an answer is passed over
e24: jl w3 e8                               ; take the message out of the queue,
     ac w0 x1, rs w0 x2+b0                  ; and mark it as taken
     rs w2 x1+d13                           ; the caller gets the buffer,
     rl w3 x2+b1, rs w3 x1+d11              ; the sender,
     sh w3 0, ac w3 x3                      ; whose description is there even if it has gone,
     dl w1 x3+d0+2, am (g1), ds w1 2        ; the first half of the sender's name,
     dl w1 x3+d0+6, am (g1), ds w1 6        ; the second half,
     jl a6                                  ; and the message

; Wait: the caller w1 leaves the run queue. It is set back by one instruction, so that it repeats
; its call when it is woken, and then finds what it has waited for.
e19: hs w0 x1+d1                            ; its state is w0
     rl w2 x1+d16, al w2 x2-2               ; its next instruction
     rs w2 x1+d16                           ; is the call
     al w2 x1+d4, jl w3 e8                  ; unlink it,
     jl e3                                  ; and let another process run

; Call 22, send answer: w2 is the buffer, w1 points to the answer, and w0 is the result: 1 normal,
; 2 rejected, 3 unintelligible, 4 malfunction, or 5 no such receiver.
m22: jl w3 a0, jl w3 a7                     ; check the answer and the buffer
     ac w0 x1, se w0 (x2+b0), jl e12        ; the caller must have taken a message in it
     rl w0 x1+d11                           ; the result
     sl w0 1, sl w0 6, jl e12               ; must be from 1 to 5
     jl w3 a2                               ; copy the answer in
     rl w0 x1+d11, jl w3 e25                ; answer with that result
     jl e3

; Answer: sends the buffer w2 back with the result w0.
e23: al w0 5                                ; From here the result is "no such receiver".
e25: rs w0 x2+b0                            ; the result takes the receiver's place
     rs w3 g3, jl w3 e8, rl w3 g3           ; the buffer may still be in the receiver's queue
     rl w1 x2+b1, sl w1 0, jl e22           ; deliver it, unless the sender has gone
e26: al w0 0, rs w0 x2+b0, rs w0 x2+b1      ; Free: the buffer w2 has no receiver or sender,
     al w0 c8, jl e0                        ; and goes last among the free ones.

; Call 18, wait answer: w2 is the buffer, and w1 points to a place for the answer. It gives w0 = the
; result.
m18: jl w3 a0, jl w3 a7                     ; check the place and the buffer
     se w1 (x2+b1), jl e12                  ; the caller must have sent it
     rs w2 x1+d20, al w0 142                ; the state "waits for an answer", in case none is there
     rl w3 x2+b0                            ; as long as there is a receiver, and not a result,
     sl w3 1, sl w3 6, jl e19               ; the caller must wait
e27: rs w3 x1+d11                           ; it gets the result,
     bl w3 x1+d7, al w3 x3+1, hs w3 x1+d7   ; and its claim back
     jl w3 e8, jl w3 e26                    ; the buffer leaves its queue, and is free
a6:  al w1 x2+b2, rl w2 g0                  ; Copy out: from the buffer to the caller,
     al w3 e3                               ; and then go on.
a3:  rs w3 g2                               ; Copy: eight words from w1 to w2,
     dl w0 x1+2, ds w0 x2+2                 ; two
     dl w0 x1+6, ds w0 x2+6                 ; at
     dl w0 x1+10, ds w0 x2+10               ; a
     dl w0 x1+14, ds w0 x2+14               ; time.
     rl w1 c3, jl (g2)                      ; w1 is the caller again

; Checks the eight words that the caller's w1 points to.
a0:  rs w3 g3                               ; save the return address
     rl w2 x1+d12, al w0 14, jl w3 e14      ; check them
     rs w2 g0, jl (g3)                      ; and note their address

; Checks that the caller's w2 is the address of a buffer, and loads it into w2.
a7:  rl w2 x1+d13                           ; it must lie
     sl w2 (c12), sl w2 (c13), jl e12       ; among the buffers
     al w0 0, al w1 x2, ws w1 c12           ; and its distance from the first,
     wd w1 c14, se w0 0, jl e12             ; divided by their size, must leave no remainder
     rl w1 c3, jl x3                        ; w1 is the caller again

; Call 64, remove process: w3 points to a child's name. Nobody is left waiting for the child.
m64: jl w3 e15                              ; w2 := the child
     al w0 3, se w1 f5, jl e17              ; result 3, "not a child": only the parent has children
e28: rs w2 g4, al w1 x2                     ; w1 := the child
     al w0 0, rs w0 f5+d11                  ; the result is "done"
     rs w0 x1+d0                            ; the child has no name,
     bz w0 x1+d1, se w0 8, al w0 184        ; is "stopped by its parent",
     hs w0 x1+d1                            ; unless its state is "error",
     al w2 x1+d4, jl w3 e8                  ; and is not in the run queue
     al w3 f7                               ; For the reader, the punch and the typewriter:
a8:  rl w2 x3, rl w0 x2+d25                 ; if the reserver
     sn w0 (x1+d2), al w0 0                 ; is the child,
     rs w0 x2+d25                           ; there is none now.
     al w3 x3+2, se w3 f7+6, jl a8
     rl w2 c12                              ; For each buffer:
a9:  rs w2 g5, rl w1 g4, ac w0 x1           ; w1 is the child, and w0 that negated;
     sn w1 (x2+b1), rs w0 x2+b1             ; if the child sent it, the sender has gone;
     se w0 (x2+b0), sn w1 (x2+b0)           ; if the child has taken it, or was to take it,
     jl w3 e23                              ; answer "no such receiver".
     rl w2 g5, al w2 x2+b5, se w2 (c13), jl a9
a5:  rl w1 g4, rl w2 x1+d3                  ; What is left in the child's queue are answers.
     sn w2 x1+d3, jl e3                     ; Until it is empty,
     jl w3 e8, jl w3 e26, jl a5             ; take one out and free it.
g4:  0                                      ; the child
g5:  0                                      ; the buffer
e.

; ---- 6. Devices ----------------------------------------------------------------------------------

; A message to a device asks it to sense (operation 0), or to read (3) or write (5) a block of the
; sender's area, three characters to a word. The answer holds a status, and the numbers of bytes and
; of characters that were moved. In a driver, w1 is the device and w2 the first buffer of its queue.
b. a4, g1 w.
g0:  0                                      ; the device, or a return address
g1:  0                                      ; a character

; A message has come for the device w1.
e30: rl w0 x1+d25                           ; w0 := the reserver's bit
     sn w1 f3, se w0 0, jl a0               ; the typewriter, when it is not reserved,
     jl a1                                  ; serves all
a0:  am (x2+b1), la w0 d2, se w0 0, jl a1   ; otherwise the sender must have that bit,
     al w0 2, jl e25                        ; or the message is rejected
a1:  al w0 x1+d26, jl w3 e0                 ; put it last in the device's queue
     se w2 (x1+d26), jl e3                  ; if it is not the first too, its turn comes later

; Begin: starts on the first message of the queue.
e31: al w0 e3, rs w0 x1+d27                 ; no interrupt is expected yet
     rl w2 x1+d26, sn w2 x1+d26, jl e3      ; if the queue is empty, the device rests
     al w0 0, rs w0 x1+d31, rs w0 x1+d32    ; nothing is moved so far,
     rs w0 x1+d33                           ; and the status is clear
     dl w0 x2+b4                            ; the block's first address, w3, and its last, w0,
     la w3 c15, la w0 c15, ds w0 x2+b4      ; are made even
     al w3 x3-2, rs w3 x1+d30               ; we stand just before the block
     bz w0 x2+b2, rl w3 x2+b1               ; w0 := the operation, w3 := the sender
     se w0 0, sh w3 0, jl e32               ; a sense, or a sender that has gone, needs no work
     rl w0 x2+b3                            ; the block must start
     sl w0 (x3+d5), sl w0 (x3+d6), jl e33   ; in the sender's area,
     rl w0 x2+b4                            ; and end
     sl w0 (x2+b3), sl w0 (x3+d6), jl e33   ; between its start and the top
     bz w0 x2+b2+1                          ; the mode must be
     sh w0 4, sz w0 1, jl e33               ; 0 for odd parity, 2 for even, or 4 for none
     bz w0 x2+b2, sn w0 3, jl (x1+d28)      ; operation 3 goes to the driver for input,
     sn w0 5, jl (x1+d29)                   ; and 5 to that for output
e33: al w0 3, jl a2                         ; anything else is unintelligible

; Done: answers the message, and begins on the next.
e32: rl w3 x1+d30, al w3 x3+2, ws w3 x2+b3  ; the answer has the bytes moved,
     rl w0 x1+d32, ds w0 x2+b2+4            ; the characters,
     rl w0 x1+d33, rs w0 x2+b2              ; and the status
     al w0 1                                ; the result is "normal"
a2:  rs w1 g0, jl w3 e25                    ; answer
     rl w1 g0, jl e31                       ; begin

; More: returns if the block has another character, or room for one. Otherwise it is done.
e34: rl w0 x2+b1, sh w0 0, jl e32           ; done if the sender has gone meanwhile
     rl w0 x1+d31, se w0 0, jl x3           ; there is more in this word,
     rl w0 x1+d30, se w0 (x2+b4), jl x3     ; or there are more words
     jl e32

; Steps to the next character of the block, and gives w0 = its distance from the right: 16, 8 or 0.
a3:  rl w2 x1+d32, al w2 x2+1, rs w2 x1+d32 ; count it
     rl w2 x1+d31, al w0 x2-8               ; it is eight bits further right,
     se w2 0, jl a4                         ; unless the word is used up
     rl w2 x1+d30, al w2 x2+2, rs w2 x1+d30 ; then it is in the next word,
     al w0 16                               ; on the left
a4:  rs w0 x1+d31, rl w2 x1+d26, jl x3      ; w2 is the buffer again

; Get: w0 := the next character of the block.
e35: rs w3 g0, jl w3 a3                     ; step to it
     ac w3 (0), rl w0 (x1+d30), ls w0 x3    ; shift it to the right end of its word,
     la w0 c16, jl (g0)                     ; and take away the others

; Put: makes w0 the next character of the block, and fills the rest of its word with zeros.
e36: ds w0 g1, jl w3 a3                     ; save it and the return address, and step
     rl w3 g1, ls w3 (0)                    ; shift it to its place
     se w0 16, lo w3 (x1+d30)               ; unless it is the first, join it to the others
     rs w3 (x1+d30)                         ; store the word in the sender's area
     rl w0 g1, jl (g0)                      ; w0 is the character again

; Await: a driver calls this when it has started its device. Processes run in the meantime, and the
; call returns when the device interrupts.
e39: rs w3 x1+d27, jl e3                    ; note where the driver goes on
e37: am f3-f2                               ; The typewriter interrupts,
e38: al w1 f2                               ; or the punch. w1 := that device,
     rl w2 x1+d26, jl (x1+d27)              ; w2 := its buffer, and its driver goes on.
e.

b. a13, g10 w.
; The reader does not interrupt after a character, so its driver waits in a loop, and no process
; runs until the block is full. A frame takes 0.5 ms.
e42: jl w3 e34                              ; as long as there is room:
     bz w3 x2+b2+1, ls w3 1                 ; twice the mode is the command's modifier
     io w0 x3+2                             ; start reading a frame
     jl w3 e9                               ; keep the time, since the clock cannot interrupt us
a0:  io w0 0, sx 1, jl a0                   ; when it is no longer busy, w0 := status and character
     sz w0 (g0), jl a2                      ; the tape may have ended
     bz w3 x2+b2+1                          ; if the mode has a parity,
     se w3 4, so w0 (g1), jl a1             ; and that is wrong,
     rl w0 g1, rs w0 x1+d33                 ; say so in the status,
     al w0 26                               ; and take the character SUB instead
a1:  la w0 c16, jl w3 e36, jl e42           ; put the character
a2:  rl w0 g0                               ; The tape has ended.
a3:  lo w0 x1+d33, rs w0 x1+d33, jl e32     ; The input is done, with this bit in the status.
g0:  1<18                                   ; The status bits: the end of the tape,
g1:  1<22                                   ; a parity error,
g2:  1<21                                   ; and the typewriter's timer, when no key has come.

; The punch. With even parity a zero is blank tape, so those that fill the last word are left out.
e43: jl w3 e34, jl w3 e35                   ; as long as there is a character, get it
     rl w3 x1+d30                           ; if it is a zero
     sn w0 0, se w3 (x2+b4), jl a4          ; in the last word,
     rl w3 x3, sz w3 255, jl a4             ; which ends with a zero,
     bz w3 x2+b2+1, sn w3 2, jl e43         ; and the parity is even, leave it out
a4:  bz w3 x2+b2+1, ls w3 1                 ; twice the mode is the command's modifier
     io w0 x3+1<6+3                         ; start punching
     jl w3 e39, jl e43                      ; await the interrupt

; The typewriter's output.
e44: jl w3 e34, jl w3 e35                   ; as long as there is a character, get it
     sn w0 0, jl e44                        ; zeros are not typed
     rs w0 g3, jl w3 a6                     ; make the line the sender's
     rl w0 g3, jl w3 a5                     ; type the character
     rl w0 g3, se w0 10, jl e44             ; after a new line,
     al w0 0, rs w0 g4, jl e44              ; the line is nobody's
a5:  io w0 2<6+3, jl e39                    ; Types w0, and returns when that is done.
g3:  0                                      ; the character
g4:  0                                      ; the process whose line is being typed, or 0

; The typewriter's input.
e45: jl w3 e34                              ; as long as there is room:
     jl w3 a6                               ; make the line the sender's, which shows who asks
     io w0 2<6+2, jl w3 e39                 ; start reading a key, and await the interrupt
     io w0 2<6                              ; sense: w0 := the status and the character
     sz w0 (g2), jl a7                      ; the typist may have been too slow
     la w0 c16, jl w3 e36                   ; put the character
     se w0 10, jl e45                       ; a new line ends the input
     rl w0 c11, se w0 1, rs w1 g4           ; with several children, any output now starts a line
     jl e32
a7:  rl w0 g2, jl a3                        ; done, with the timer's bit

; Makes the line the sender's. It starts with "name: ", unless the sender is an only child.
a6:  rl w0 x2+b1, sn w0 (g4), jl x3         ; the line may be its own already
     rs w3 g5                               ; save the return address
     am (x2+b1), dl w0 d0+2, ds w0 g8+2     ; Copy its name now,
     am (x2+b1), dl w0 d0+6, ds w0 g8+6     ; for it may go while we type.
     rl w3 x2+b1, rx w3 g4                  ; the line changes hands
     al w0 10, se w3 0, jl w3 a5            ; if it was another's, type a new line
     rl w0 c11, rl w3 g4                    ; several children,
     sn w0 1, sn w3 f5, jl a8               ; or the parent, need the label
     jl (g5)
a8:  al w3 g8                               ; For each word of the label:
a9:  rs w3 g6, rl w0 x3                     ; fetch it,
a10: al w3 0, ld w0 8, rs w0 g7             ; shift its next character into w3,
     al w0 x3, se w0 0, jl w3 a5            ; and type that, unless it is a zero,
     rl w0 g7, se w0 0, jl a10              ; until nothing is left of the word.
     rl w3 g6, al w3 x3+2, se w3 g8+10, jl a9
     jl (g5)
g5:  0                                      ; the return address
g6:  0                                      ; the address of a word of the label
g7:  0                                      ; what is left of that word
g8:  0, r.4, <:: :>                         ; the label: a name, a colon and a space

; The clock answers after a delay: 0 and a number of seconds, or 2 and a double word of 0.1 ms.
e46: jl w3 e9                               ; count time
     rl w3 x2+b2, dl w1 x2+b2+4             ; w0 and w1 := the double word,
     sn w3 2, jl a11                        ; if the first word is 2
     rl w1 0, wm w1 g9                      ; or else the seconds times 10000
     se w3 0, al w0 -1                      ; any other operation is as bad as a negative delay,
a11: al w3 e3, sh w0 -1, jl a13             ; which is unintelligible
     aa w1 c9, ds w1 x2+b2+14               ; keep the time of the answer in the last two words
     al w0 0, al w1 0                       ; the answer will start
     rs w0 x2+b2, ds w1 x2+b2+4             ; with three zeros
     al w0 f4+d26, jl e0                    ; put it in the clock's queue, and go on
a13: al w0 3, jl e25                        ; answer "unintelligible"
g9:  10000

; At each interrupt, the clock answers the messages whose time has come.
e47: rl w2 f4+d26                           ; For each buffer,
a12: sn w2 f4+d26, jl e3                    ; until the queue ends:
     rl w0 x2, rs w0 g10                    ; note the next, since this one may leave the queue
     dl w0 c9, ss w0 x2+b2+14               ; w3 is negative if it is too early
     rl w1 x2+b1, al w0 1                   ; if the sender has gone,
     sl w1 0, sl w3 0, jl w3 e25            ; or the time has come, answer "normal"
     rl w2 g10, jl a12
g10: 0                                      ; the next buffer
e.

; ---- 7. The parent -------------------------------------------------------------------------------

; The parent is a program like any other, and uses the calls above. A plain address reaches only to
; 2047, so from here on words are named with points, as `g0.`, relative to the instruction.
b. a12, g20 w.

; A child's message is function<12, plus 1 if it is to be stopped, and then a text.
e50: al. w1 g0., al. w3 g1., jd 1<11+20     ; wait message
     rs. w2 g2., rs. w0 g3.                 ; keep the buffer and the child
     sh w0 0, jl. a2.                       ; a child that has gone needs nothing more
     rl. w0 g0., sn w0 (c19), jl. a0.       ; Unless it has finished, make a line of
     al. w1 g10., sz w0 1, al. w1 g11.      ; "message", or "pause" if it is to be stopped,
     jl. w3 a5.
     al. w1 g1., jl. w3 a5.                 ; its name,
     al. w1 g12., jl. w3 a5.                ; a space,
     al. w1 g0.+2, jl. w3 a5., jl. a1.      ; and its text.
a0:  rl. w0 g0.+2, se w0 (c19+2), jl. a1.   ; If it has finished with the text "alarm",
     rl. w2 g3., rs w0 x2+d23               ; it has ended badly,
     rs. w0 g4.                             ; and so has the run.
     rl w0 x2+d22, sn w0 0, jl. a1.         ; If it has had a fault, make a line of
     al. w1 g1., jl. w3 a5.                 ; its name,
     rl. w2 g3., rl w0 x2+d21               ; the cause,
     al. w1 g13., se w0 0, al. w1 g14.      ; in words,
     jl. w3 a5.
     rl. w2 g3., rl w1 x2+d22, jl. w3 a6.   ; and the address.
a1:  rl. w0 g0., al. w3 g1.                 ; A child that is to be stopped is removed,
     sz w0 1, jd 1<11+64                    ; since there is no operator to start it again.
a2:  al w0 1, al. w1 g0., rl. w2 g2.        ; with the result "normal",
     jd 1<11+22                             ; send answer
     jl. w3 a8., jl. e50.                   ; type the line, if there is one

; The last report. No process can run, so every child that is left waits for ever.
e51: rl w2 c6                               ; the first internal process is the parent itself
a3:  al w2 x2+2, sn w2 (c7), jl. a4.        ; For each child in the name table,
     rl w1 x2, rl w0 x1+d0                  ; if it has a name,
     sn w0 0, jl. a3.                       ; and so is not removed:
     rs. w2 g2., rs. w1 g3., rs. w1 g4.     ; the run has ended badly. Make a line of
     al. w1 g15., jl. w3 a5.                ; "deadlock:",
     rl. w1 g3., al w1 x1+d0, jl. w3 a5.    ; its name,
     rl. w2 g3., bz w0 x2+d1                ; and by its state
     al. w1 g16., se w0 142, jl. a11.       ; "waits for a message",
     al. w1 g17., jl. w3 a5.                ; or "waits for an answer from"
     am. (g3.), rl w2 d20, rl w1 x2+b0      ; and the receiver of its buffer,
     sh w1 0, ac w1 x1                      ; whether that has taken it or not,
     al w1 x1+d0                            ; by name.
a11: jl. w3 a5., jl. w3 a8.                 ; Type the line.
     rl. w2 g2., jl. a3.
a4:  rl. w0 g4., se w0 0, jl. a12.          ; If nothing has gone wrong, halt here:
     jd. 0                                  ; a jump to itself with interrupts disabled.
e52: al. w1 g18., jl. w3 a5., jl. w3 a8.    ; Starting comes here if it cannot load the children.
a12: jd. 0, <:alarm:>                       ; this text after the halt tells that the run has failed

; Adds the text at w1 to the line.
a5:  rl. w2 g5.                             ; w2 := the line's first free word
a9:  rl w0 x1, rs w0 x2                     ; copy a word; its zeros will not be typed
     al w1 x1+2, al w2 x2+2                 ; on to the next,
     sz w0 255, jl. a9.                     ; unless its last character is a zero
     rs. w2 g5., jl x3

; Adds the number w1 to the line, as eight words with a digit or nothing in each.
a6:  rl. w2 g5., al w2 x2+16, rs. w2 g19.   ; dividing by ten gives the last digit first
a7:  al w0 0, sn w1 0, jl. a10.             ; if anything is left,
     wd. w1 g20.                            ; w1 := the quotient, w0 := the remainder,
     am (0), al w0 48                       ; and then the code of that digit
a10: al w2 x2-2, rs w0 x2                   ; put it before the others
     se. w2 (g5.), jl. a7.                  ; until the eight words are full
     rl. w2 g19., rs. w2 g5., jl x3         ; the line ends after them

; Types the line, and waits until that is done.
a8:  rl. w2 g5., sn. w2 g9., jl x3          ; an empty line is not typed
     al w0 10, rs w0 x2, rs. w3 g19.        ; end it with a new line
     al. w1 g6., al. w3 g7., jd 1<11+16     ; send message
     al. w1 g8., jd 1<11+18                 ; wait answer
     al. w2 g9., rs. w2 g5., jl. (g19.)     ; the line is empty again

g0:  0, r.9                                 ; a child's message, and a zero to end its text
g1:  0, r.4                                 ; the child's name
g2:  0                                      ; its buffer, or its place in the name table
g3:  0                                      ; its description
g4:  0                                      ; not 0 if anything has gone wrong
g6:  5<12, g9                               ; the message to the typewriter: output, from the line
g5:  g9                                     ; to its first free word
g7:  <:console1:>, 0, 0                     ; the typewriter's name
g8:  0, r.8                                 ; its answer
g9:  0, r.36                                ; the line
g19: 0                                      ; the end of a number, or a return address
g20: 10
g10: <:message <0>:>
g11: <:pause <0>:>
g12: <: <0>:>
g13: <: is stopped: it broke protection at address <0>:>
g14: <: is stopped: it made a bad monitor call at address <0>:>
g15: <:deadlock: <0>:>
g16: <: waits for a message<0>:>
g17: <: waits for an answer from <0>:>
g18: <:bad tape, or no room for its programs<0>:>
e.

; ---- 8. Starting ---------------------------------------------------------------------------------

; The programs follow the nucleus in the reader, each as a `binin` tape: a segment of commands, the
; segments of code, and a segment with the word "end". One more "end", or the end of the tape,
; closes the list. Each program becomes a child, and the rest of the store is shared among them.
b. a18, g9 w.

; Reading an address that is not installed gives interrupt 0. So the last word of the store can be
; found one bit of its address at a time, from the left.
e60: al. w0 a1., rs w0 c2                   ; for now, interrupts go to a1
     al w1 0                                ; w1 is the highest address found so far,
     al w2 1, ls w2 22                      ; and w2 the bit to try
a0:  al w3 x1, lo w3 4, rl w0 x3            ; try to read at w1 with that bit
     al w1 x3                               ; it exists, so keep the bit
a1:  ls w2 -1, se w2 1, jl. a0.             ; take the next bit
     al w0 x1+2, rs w0 c10                  ; the size of the store
     al w1 x1-2, rs. w1 g0.                 ; two words stay unused, for a process to run into
     al w0 e1, rs w0 c2                     ; from now on interrupts go to the nucleus
     al w0 0, al. w2 e62.                   ; the children's descriptions and the buffers
a2:  rs w0 x2, al w2 x2+2                   ; are cleared,
     se w2 (c13), jl. a2.                   ; to the last word
     rl w2 c12                              ; and each buffer
a3:  jl w3 e26, al w2 x2+b5                 ; is made free,
     se w2 (c13), jl. a3.                   ; to the last

a4:  jl. w3 a12.                            ; For each program: read its commands,
     rl. w0 g4., se. w0 (g5.), jl. a6.      ; which begin with "create".
     rl. w1 g2., al w1 x1+1, rs. w1 g2.     ; Count it. That number is its key,
     al. w2 g4.+4, sh w1 7, jl w3 e16       ; which must be at most 7,
     se w2 0, jl. e52.                      ; and its name must be new.
     rl. w1 g3., al w1 x1+d24, rs. w1 g3.   ; w1 := its description,
     rl w2 c7, rs w1 x2                     ; which goes last
     al w2 x2+2, rs w2 c7                   ; in the name table
     dl. w0 g4.+6, ds w0 x1+d0+2            ; it gets the first half of the name,
     dl. w0 g4.+10, ds w0 x1+d0+6           ; the second half,
     bz. w0 g4.+29, rs w0 x1+d16            ; and the entry, counted from the first word
     rl. w2 g1., rs w2 x1+d5                ; for now, it lies just after the one before
a5:  rl. w0 g0., jl. w3 a13.                ; read a segment of code,
     rl. w3 g4.+44, al w3 x3-1              ; for as many
     rs. w3 g4.+44, sl w3 1, jl. a5.        ; as the commands say
     rs. w2 g1., am. (g3.), rs w2 d6        ; note the end of its code
     jl. w3 a12., jl. a4.                   ; read its "end"

a6:  rl. w2 g2.                             ; The list is closed. That must be by "end",
     sn. w0 (g6.), sn w2 0, jl. e52.        ; and after at least one program.
     al w0 0, rl. w1 g0., ws. w1 g1.        ; The free store,
     wd. w1 g2., la w1 c15, rs. w1 g7.      ; divided by their number, is the share of each.

; The children are moved apart and made ready, the last one first. w2 is the child's key.
a7:  rs. w2 g9., al w1 x2-1                 ; the shares of those before it
     wm. w1 g7., rs. w1 g8.                 ; are the distance that it moves
     rl. w1 g3., rl w3 x1+d6                ; From the end of its code down:
a8:  al w3 x3-2, al w0 0, rx w0 x3          ; take a word, and leave a zero,
     am. (g8.), rs w0 x3                    ; and put it in its new place,
     sh w3 (x1+d5), jl. a9., jl. a8.        ; until the first is moved.
a9:  wa. w3 g8., rl. w0 g0., ds w0 x1+d6    ; its area goes from there to the top that is left
     rs. w3 g0.                             ; the child before it ends where it starts
     wa w3 x1+d16, rs w3 x1+d16             ; it will start at its entry,
     al w0 f3, rs w0 x1+d11, rs w0 x1+d13   ; with the typewriter in w0 and w2,
     al w0 f5, rs w0 x1+d12, rs w0 x1+d17   ; its parent in w1,
     rs w1 x1+d14                           ; and itself in w3
     xs x1+d15+1                            ; it has the precision that the machine is set to
     rl w0 c18, rs w0 x1+d9                 ; its interrupt mask
     al w0 7, hs w0 x1+d7                   ; its claim
     hs w2 x1+d8+1                          ; its key
     ac w3 x2, al w0 128, ls w0 x3          ; the key's bit in the protection register
     rs w0 x1+d2                            ; is its own bit too
     lx w0 c16, hs w0 x1+d8                 ; all the other keys are protected from it
     al w2 x1+d3, rs w2 x2, rs w2 x2+2      ; its queue is empty
     jl w3 e6                               ; wake it
     al w1 x1-d24, rs. w1 g3.               ; on to the child before it,
     rl. w2 g9., al w2 x2-1, se w2 0, jl. a7. ; until the keys are used up

e61: rl w3 c6                               ; All have their areas now.
a10: al w3 x3+2, sn w3 (c7), jl. a18.       ; For each child in the name table,
     rl w1 x3, bz w0 x1+d8+1                ; its key
     rl w2 x1+d5                            ; goes on each word from its first
a11: sl w2 (x1+d6), jl. a10.                ; to its top.
     ks w0 x2, al w2 x2+2, jl. a11.
a18: ic -1                                  ; forget the interrupts requested while we read
     jl w3 e9                               ; read the clock
     rl. w0 g2., rs w0 c11                  ; the children are started
e59: jl. e50.                               ; the parent waits for a message, and that lets them run

; Reads a segment of commands into g4.
a12: rl. w0 g6., rs. w0 g4.                 ; the end of the tape will count as "end"
     al. w2 g4., al w0 x2+46                ; there is room for 23 words

; Reads a segment to the address w2 and on, but not as far as w0. A frame holds six bits of a word.
; The last has a seventh hole, and holds the sum of the others.
a13: ds. w0 g8.                             ; save the return address and the limit
     al w0 0, rs. w0 g9.                    ; the sum so far
a14: al w1 1                                ; w1 collects a word; four frames shift this bit out
a15: io w3 2                                ; start reading a frame with odd parity
a16: io w3 0, sx 1, jl. a16.                ; wait for it
     sh w3 127, jl. a17.                    ; A status bit is in order only
     sn. w2 g4., so. w3 (g6.+2), jl. e52.   ; for the end of the tape, before commands.
     jl. (g7.)
a17: sl w3 64, jl. e53.                     ; is it the sum frame?
     al w0 0, ld w1 6, lo w1 6              ; no, so add its six bits to the word,
     wa. w3 g9., rs. w3 g9.                 ; and to the sum
     sn w0 0, jl. a15.                      ; when the word is complete,
     sl. w2 (g8.), jl. e52.                 ; there must be room for it
     rs w1 x2, al w2 x2+2, jl. a14.         ; store it
e53: ws. w3 g9.                             ; the sum frame must come between two words,
     sn w1 1, sz w3 63, jl. e52.            ; and agree with our sum
     jl. (g7.)

g0:  0                                      ; the top of the store that no child has been given
g1:  e63                                    ; the first free address
g2:  0                                      ; the number of programs
g3:  e62-d24                                ; the description of the one in hand
g4:  0, r.23                                ; its commands: name at 4, entry at 29, segments at 44
g5:  <:cre:>                                ; the first word of "create"
g6:  <:end:>, 1<18                          ; "end", and the status bit for the end of the tape
g7:  0                                      ; a return address; later a share of the store
g8:  0                                      ; a limit; later the distance to move
g9:  0                                      ; a sum; later a key
e.

e62 = k                 ; These tables are not on the tape: seven descriptions,
f9 = e62+7*d24          ; eight buffers for each child, and one for the parent.
e63 = f9+57*b5          ; The nucleus ends here.
e.
