add_library(rc4000_test_support STATIC sandbox.cpp)
target_include_directories(rc4000_test_support PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_definitions(rc4000_test_support PRIVATE RC4000_COMMAND="$<TARGET_FILE:rc4000>"
                                                       RC4000_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(rc4000_test_support rc4000)
