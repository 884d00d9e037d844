cmake_minimum_required(VERSION 3.22)
project(rc4000 VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Cycle-level emulator of the RC 4000, with an Algol 5 compiler")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# A release is mostly built from nothing, while a newcomer waits. Each library is therefore compiled
# as one file, so that the standard library's templates are read and optimised once and not for each
# source file. And the level of optimisation is low, since nearly all of a run's time is spent in the
# processor's few files, for which emu/CMakeLists.txt raises it.
if(CMAKE_BUILD_TYPE STREQUAL "Release" AND NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
  add_compile_options(-O1)
endif()

option(RC4000_TESTS "Build the tests" OFF)
option(RC4000_WERROR "Treat compiler warnings as errors" OFF)
option(RC4000_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(RC4000_FUZZ "Build the fuzz targets, with the sanitizers (needs clang)" OFF)

add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers
                    $<$<BOOL:${RC4000_WERROR}>:-Werror>)
# GCC 12 gives the first two falsely for plain uses of string and optional when it optimises, and
# the last when a unity build includes a .cpp file.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized -Wno-subobject-linkage)
endif()
if(RC4000_SANITIZE OR RC4000_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g1)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(RC4000_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Clang and GCC disagree on the names of some of fmt's templates, so GCC's libfmt will not link.
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  add_compile_definitions(FMT_HEADER_ONLY=1)
endif()
if(EMSCRIPTEN)
  include(tools/web/emscripten.cmake OPTIONAL)
endif()
if(NOT TARGET fmt::fmt)
  find_package(fmt REQUIRED)
endif()
include(tools/cmake/embed.cmake)

# The externals that every program may call without compiling them first.
file(GLOB RC4000_CATALOG tapes/householder/householder.*)

add_subdirectory(emu)
add_subdirectory(algol)
add_subdirectory(tools)
if(RC4000_FUZZ)
  add_subdirectory(tests/fuzz)
elseif(RC4000_TESTS)
  enable_testing()
  add_subdirectory(tests)
else()
  message(STATUS "The tests are left out: run tools/test, or configure with -DRC4000_TESTS=ON")
endif()
if(NOT EMSCRIPTEN)
  include(tools/cmake/install.cmake)
endif()
