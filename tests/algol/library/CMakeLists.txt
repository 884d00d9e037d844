find_library(MPFR_LIBRARY mpfr REQUIRED)
rc4000_tests(library rc4000_algol ${MPFR_LIBRARY})
