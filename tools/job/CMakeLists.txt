file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(rc4000_job STATIC ${sources})
target_link_libraries(rc4000_job PUBLIC rc4000_algol)
