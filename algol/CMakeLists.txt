file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rc4000_algol STATIC ${sources})
target_link_libraries(rc4000_algol PUBLIC rc4000_emu)
