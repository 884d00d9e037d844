; The layer for a program that has the whole machine to itself. It is loaded from address 8, so it
; starts with the four words that the machine itself uses.
c0:  0                  ; interrupt number: the machine stores twice that number here
c1:  0                  ; interrupt return: the address at which the program was interrupted
c2:  0                  ; interrupt handler: the machine jumps to this address
     e0                 ; the start key jumps to this address
