file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rc4000_debugger STATIC ${sources})
target_link_libraries(rc4000_debugger PUBLIC rc4000_job)
