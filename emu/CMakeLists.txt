file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rc4000_emu STATIC ${sources})
target_include_directories(rc4000_emu PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(rc4000_emu PUBLIC fmt::fmt)

# Most tests spend their time in the processor, so it is optimised in every build type. Debug
# information for the fast path's several hundred handlers would only slow the build.
set(hot_sources machine.cpp processor/fast_path.cpp processor/handlers.cpp processor/stepper.cpp
                processor/input_output.cpp)
set_source_files_properties(${hot_sources} PROPERTIES COMPILE_OPTIONS -O2 SKIP_UNITY_BUILD_INCLUSION ON)
set_property(SOURCE processor/handlers.cpp APPEND PROPERTY COMPILE_OPTIONS -g1)
