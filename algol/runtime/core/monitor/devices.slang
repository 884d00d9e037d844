; Input and output. The library gives the same commands as on the bare machine, a character at a
; time. Here the characters are gathered in blocks, and a block goes to or from its device by a
; message. Each of the four streams has a record, which w2 points to:
;
;        +0   the device's name, five words
;        +10  the first word of its messages: 3 input or 5 output, and the mode, 2 for even parity
;        +12  1 if the device can be used, 0 if it must be reserved first, -1 if it has failed
;        +14  output: the characters of an unfinished word, behind a one bit
;             input: the number of characters that are left in the block
;        +16  output: the number of bytes in the block
;             input: the number of characters that have been taken from it
;        +18  the distance from the record to its block, which has three characters to a word
b. a16, b13
w.
c33: 0, r.5,              5<12,   1, 1, 0, c38-c33         ; the console's paper
c34: 0, r.5,              3<12,   1, 0, 0, c38-c34+2*d2    ; the console's keys
c35: <:reader:>, 0, 0, 0, 3<12+2, 0, 0, 0, c38-c35+4*d2
c36: <:punch:>, 0, 0, 0,  5<12+2, 0, 1, 0, c38-c36+6*d2
c37=c35+14              ; reader unread, for a host that wants to know how far the program has read

b0:  0, r.8             ; a message: the operation, the block's first address and its last
b1:  0, r.8             ; an answer: the status, the bytes and the characters that were transferred
b2:  0                  ; what the last read command has fetched
b3:  0                  ; the character that is being put
b4:  0                  ; the return address of finish
b5:  0                  ; the return address of send
b6:  0                  ; the return address of transfer
b7:  0                  ; the record, while transfer uses w2
     0                  ; the caller's w2,
b8:  0                  ; and the return address of flush
b9:  127                ; a mask for a character
b10: 3                  ; the characters in a word
b11: 1<22               ; the status bit for a parity error
b12: 1<21+1<18          ; those for the timer, which means that nobody types, and the end of the tape
b13: -1-1<16            ; all but the one which says that the operator has broken in

; Type character: types the character in w1.
e30: rs w1 c18          ; remember it, for e32
     al w0 2<6+3        ; write on the typewriter
; Wait for device: does what the io command w0 would do with the word w1.
e31: rs w3 c29
     rs w2 c28
     al w2 c33
     sn w0 2<6+3        ; write on the typewriter?
     jl. a0.
     al w2 c36
     sn w0 1<6+7        ; punch?
     jl. a0.
     al w2 c34
     sn w0 2<6+2        ; read a key?
     jl. a7.
     al w2 c35
     sn w0 6            ; read from the tape?
     jl. a7.
     rl w1 b2           ; What remains is a sense, which gives what has been read.
; Leaves the layer, and keeps w1.
e36: rl w2 c28
     al w0 0
     rs w0 c28
     jl (c29)

a0:  la w1 b9
     jl w3 a1           ; put the character
     rl w0 b3
     sn w2 c33          ; On the console,
     se w0 10           ; a new line
     jl e36
     jl w3 a2           ; sends the line off.
     jl e36

; Finish output: sends off all that has been punched and typed.
e37: rs w3 c29
     rs w2 c28
     al w2 c36
     jl w3 a2
     al w2 c33
     jl w3 a2
     jl e36

; Flush: the same, before the program waits for something. It keeps w2. The punch keeps an
; unfinished word, since the zeros that would fill it up might become blank frames.
e39: ds w3 b8
     al w2 c36
     jl w3 a4
     al w2 c33
     jl w3 a2
     dl w3 b8
     jl x3

; Put: adds the character in w1 to the stream. The one bit comes out on the left of the unfinished
; word just when the third character goes in.
a1:  rs w1 b3
     al w0 0
     rl w1 x2+14
     ld w1 8
     lo w1 b3
     rs w1 x2+14
     sn w0 0            ; is the word still unfinished?
     jl x3
     rs w0 x2+14        ; the next word starts with only the one bit
     rl w0 x2+18
     wa w0 x2+16
     am (0)
     rs w1 x2           ; this one goes into the block
     rl w1 x2+16
     al w1 x1+2
     rs w1 x2+16
     se w1 2*d2         ; is the block full?
     jl x3
     jl. a4.            ; send, which returns for us

; Finish: fills up the unfinished word with zero characters, and sends the block.
a2:  rs w3 b4
a3:  rl w0 x2+14
     al w1 0
     al w3 a3
     se w0 1            ; until only the one bit is there,
     jl. a1.            ; put a zero and come back
     rl w3 b4
; Send: outputs the block. A device may take only a part of it, if the operator breaks in or the
; parent stops the process for a while. The rest is then sent again.
a4:  rs w3 b5
     al w0 x2
     wa w0 x2+18
     al w1 -2
     wa w1 0
     wa w1 x2+16
     ds w1 b0+4         ; the first address and the last
     al w0 0
     rs w0 x2+16        ; the block is empty from now on
     rl w0 x2+12
     sn w0 -1           ; a device that has failed gets no more
     jl (b5)
a5:  rl w0 b0+2
     sh w0 (b0+4)       ; is the first address beyond the last?
     jl. a6.
     jl (b5)            ; then all has been sent
a6:  jl w3 a12          ; transfer
     sh w1 0            ; if nothing was taken,
     jl w3 a14          ; see why
     wa w1 b0+2
     rs w1 b0+2         ; move the first address past what was taken
     jl. a5.

; Read: fetches the stream's next character, or a status, for the sense that follows.
a7:  rl w0 x2+14
     se w0 0            ; is anything left in the block?
     jl. a9.
     rs w0 x2+16
     jl w3 e39          ; flush
     al w0 x2
     wa w0 x2+18
     al w1 2*d2-2
     wa w1 0
     ds w1 b0+4         ; ask for a whole block
a8:  jl w3 a12          ; transfer
     rl w1 b11
     sz w0 x1           ; A parity error spoils the block, since it may be anywhere in it.
     jl. a10.
     rl w1 b1+4
     sh w1 0            ; have any characters come?
     jl. a11.
     rs w1 x2+14        ; They come first; the end of the tape will show again after them.
a9:  rl w1 x2+14
     al w1 x1-1
     rs w1 x2+14        ; one less is left,
     rl w1 x2+16
     al w0 x1+1
     rs w0 x2+16        ; and one more is taken
     al w0 0
     wd w1 b10          ; w1 := the number of its word, w0 := its place there
     ls w1 1
     wa w1 4
     wa w1 x2+18
     rl w1 x1           ; fetch the word
     ls w0 3
     ls w1 (0)          ; shift out the characters before it,
     ls w1 -16          ; and those after it
     la w1 b9
a10: rs w1 b2
     jl e36
a11: rl w1 0
     la w1 b12
     se w1 0            ; No characters came. Has the input ended?
     jl. a10.
     jl w3 a14          ; If not, see why,
     jl. a8.            ; and ask again.

; Transfer: sends the message to the stream's device and waits for the answer. It gives the status
; in w0 and the number of bytes in w1.
a12: rs w3 b6
     rs w2 b7
     rl w0 x2+12
     se w0 0            ; must the device be reserved first?
     jl. a13.
     al w3 x2
     jd 1<11+8          ; reserve process
     rl w1 0
     sn w1 3            ; Its result 3, "unknown", is 5 among the results of messages.
     al w1 5
     se w1 0
     jl. a16.
     al w0 1
     rs w0 x2+12
a13: rl w0 x2+10
     rs w0 b0           ; the operation
     al w0 1
     jl w3 e24          ; waiting starts
     al w1 b0
     al w3 x2
     jd 1<11+16         ; send message
     al w0 6            ; our own result for "no buffer"
     al w1 b1
     se w2 0
     jd 1<11+18         ; wait answer
     rl w2 b7
     rl w1 0            ; w1 := the result
     al w0 0
     jl w3 e24          ; waiting ends
     se w1 1            ; is it a normal answer?
     jl. a16.
     dl w1 b1+2
     jl (b6)

; Nothing was transferred, and w0 is the status. If that shows no fault, return with w1 = 0.
a14: al w1 0
     sz w0 (b13)
     jl. a15.
     jl x3
a15: rl w1 0
; The device has failed. The alarm has its name as the cause, and w1 as the number.
a16: al w0 -1
     rs w0 x2+12
     rl w0 c19
     se w0 0            ; If an alarm is under way already,
     jl (b5)            ; the block that was being sent is just dropped.
     al w0 x2
; An alarm from inside the layer: w0 is the address of the cause, and w1 is the number.
e38: rl w2 c28
     al w3 0
     rs w3 c28
     rl w3 c17          ; the place is where the program called the core
     jl e17             ; type alarm
e.
