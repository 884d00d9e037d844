# Nearly all of a run's time is spent in the processor, so it is optimised in every build type. It
# must not be vectorised: a load of two registers at once stalls the host if they were stored one by
# one.
file(GLOB processor CONFIGURE_DEPENDS machine.cpp processor/*.cpp)
add_library(rc4000_processor OBJECT ${processor})
target_include_directories(rc4000_processor PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(rc4000_processor PRIVATE fmt::fmt)
target_compile_options(rc4000_processor PRIVATE -O2 -fno-tree-vectorize -fno-tree-slp-vectorize)
# Full debug information for the several hundred handlers would only slow the build.
if(NOT CMAKE_UNITY_BUILD)
  file(GLOB handlers processor/*handlers.cpp)
  set_source_files_properties(${handlers} PROPERTIES COMPILE_OPTIONS -g1)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${processor})
add_library(rc4000_emu STATIC ${sources} $<TARGET_OBJECTS:rc4000_processor>)
target_include_directories(rc4000_emu PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(rc4000_emu PUBLIC fmt::fmt)
