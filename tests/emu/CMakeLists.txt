find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)
rc4000_tests(machine rc4000_emu ${GMPXX_LIBRARY} ${GMP_LIBRARY})
