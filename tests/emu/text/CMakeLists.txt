rc4000_tests(text rc4000_emu)
