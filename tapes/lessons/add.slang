; Adds two numbers.

s. a0, b2 w.

a0: rl w1 b0 ; load
    wa w1 b1 ; add
    rs w1 b2 ; store
    jl. 0    ; halt

b0: 19
b1: 23
b2: 0        ; the sum

e.
