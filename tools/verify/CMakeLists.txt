# The workbench needs only the comparison of printouts.
add_library(rc4000_printout STATIC printout.cpp)
target_include_directories(rc4000_printout PUBLIC "${PROJECT_SOURCE_DIR}")
