rc4000_tests(front rc4000_algol)
