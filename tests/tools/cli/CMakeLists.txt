rc4000_tests(cli rc4000_test_support)
