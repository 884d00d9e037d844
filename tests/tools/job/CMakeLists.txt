rc4000_tests(job rc4000_job)
