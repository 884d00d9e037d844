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

option(RC4000_TESTS "Build the tests" OFF)
option(RC4000_WERROR "Treat compiler warnings as errors" OFF)

add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers
                    $<$<BOOL:${RC4000_WERROR}>:-Werror>)

find_package(fmt REQUIRED)
include(tools/cmake/embed.cmake)

add_subdirectory(emu)
add_subdirectory(algol)
add_subdirectory(tools)
if(RC4000_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
