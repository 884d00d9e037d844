file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(rc4000_job STATIC ${sources})
target_link_libraries(rc4000_job PUBLIC rc4000_algol)
rc4000_embed(rc4000_job rc4000::job nucleus_files "${PROJECT_SOURCE_DIR}/tapes/monitor/nucleus.slang")
