rc4000_tests(language rc4000_algol)
