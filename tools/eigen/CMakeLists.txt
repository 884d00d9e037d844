file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rc4000_eigen STATIC ${sources})
target_link_libraries(rc4000_eigen PUBLIC rc4000_emu)
rc4000_embed(rc4000_eigen rc4000::eigen driver_files "${CMAKE_CURRENT_SOURCE_DIR}/driver.alg")
