rc4000_tests(algol_back rc4000_algol)
