file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rc4000_emu STATIC ${sources})
target_include_directories(rc4000_emu PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(rc4000_emu PUBLIC fmt::fmt)
