; The layer for a program that runs as a process under a monitor. Such a program writes only in its
; own area, and leaves everything that is privileged to the monitor. `jd 1<11+n` is monitor call
; number n. It takes and gives its values in the registers, and keeps those that it does not use.
;
;         0  set interrupt       w3 the interrupt address, w0 the mask
;         8  reserve process     w3 a name; gives w0
;        16  send message        w3 a name, w1 the message; gives the buffer in w2, or 0
;        18  wait answer         w2 the buffer, w1 room for the answer; gives the result in w0
;        20  wait message        w3 room for a name, w1 room for the message; gives the buffer in w2
;        22  send answer         w2 the buffer, w1 the answer, w0 the result
;        36  get clock           gives the time in w0 and w1
;
; A message or an answer is eight words. A name is four, and a fifth that the monitor uses.
d2=44                   ; the words in a block of characters, enough for a long line
c30: 0                  ; relocation table: its distance from this word, the program's first
c31: 0                  ; the address of the monitor's description of this process
c2:  0                  ; interrupt handler: where an interrupt goes on
c27: 0                  ; the return address of e33 and e34, which call e30
c28: 0                  ; kept frame: the program's w2 while the layer uses that register, or else 0
c29: 0                  ; the return address from the layer
