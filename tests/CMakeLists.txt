find_package(GTest REQUIRED)
include(GoogleTest)

# rc4000_tests(NAME LIBRARY...) makes the program test_NAME from the C++ files of the calling folder.
function(rc4000_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE GTest::gmock GTest::gtest_main ${ARGN})
  target_compile_definitions(test_${name} PRIVATE RC4000_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Optimising test code takes far longer than running it.
  target_compile_options(test_${name} PRIVATE -O0)
  gtest_discover_tests(test_${name} TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST
                       DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
endfunction()

file(GLOB_RECURSE lists CONFIGURE_DEPENDS */CMakeLists.txt)
list(FILTER lists EXCLUDE REGEX "node_modules")
list(REMOVE_ITEM lists "${CMAKE_CURRENT_LIST_FILE}")
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
