rc4000_tests(examples rc4000_algol)
