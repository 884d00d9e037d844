; A process in SLANG: it types a line by a message to its console, and then tells its parent that it
; has finished. It may be loaded anywhere, so it names its own words only relatively, with points.
;
;     rc4000 run --process greeter=tapes/monitor/greeting.slang

s. g6 w.
; At the start, w1 points to the parent's description and w2 to the console's. Each has a name at 2.
     dl w0 x1+4, ds. w0 g0.+2               ; copy the parent's name,
     dl w0 x1+8, ds. w0 g0.+6
     dl w0 x2+4, ds. w0 g1.+2               ; and the console's
     dl w0 x2+8, ds. w0 g1.+6
     al. w0 g5., al. w1 g6., ds. w1 g2.+4   ; the message gets the text's first and last address
     al. w1 g2., al. w3 g1., jd 1<11+16     ; send message: w2 := the buffer
     al. w1 g4., jd 1<11+18                 ; wait answer
     al. w1 g3., al. w3 g0., jd 1<11+16     ; send "I have finished" to the parent
     al. w1 g4., jd 1<11+18                 ; and wait; the parent removes us instead of answering

g0:  0, r.5                                 ; a name takes four words, and the monitor uses a fifth
g1:  0, r.5
g2:  5<12, 0, r.7                           ; the message "output"
g3:  2<12+1, <:ok:>, 0, r.6                 ; the message "I have finished", and a text
g4:  0, r.8                                 ; room for an answer
g5:  <:hello from a process:>
g6:  10                                     ; a new line
e.
