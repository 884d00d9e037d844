rc4000_tests(tape rc4000_emu)
