file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rc4000_emu STATIC ${sources})
target_include_directories(rc4000_emu PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(rc4000_emu PUBLIC fmt::fmt)

# Most tests spend their time in the processor, so it is optimised in every build type.
set(handlers processor/handlers.cpp processor/real_handlers.cpp processor/run_handlers.cpp)
set(hot_sources ${handlers} machine.cpp processor/fast_path.cpp processor/stepper.cpp
                processor/input_output.cpp)
set_source_files_properties(${hot_sources} PROPERTIES COMPILE_OPTIONS -O2 SKIP_UNITY_BUILD_INCLUSION ON)
# Debug information for several hundred handlers would only slow the build. And they must not be
# vectorised: a load of two registers at once stalls the host if they were stored one by one.
set_property(SOURCE ${handlers} APPEND PROPERTY COMPILE_OPTIONS -g1 -fno-tree-vectorize
                                                -fno-tree-slp-vectorize)
