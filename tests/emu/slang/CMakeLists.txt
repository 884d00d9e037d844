rc4000_tests(slang rc4000_emu)
