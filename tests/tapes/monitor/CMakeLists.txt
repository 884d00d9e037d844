rc4000_tests(monitor rc4000_job)
