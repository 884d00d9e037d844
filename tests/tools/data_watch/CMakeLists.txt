rc4000_tests(data_watch rc4000_job)
