# The workbench needs only the comparison of printouts.
add_library(rc4000_printout STATIC printout.cpp)
target_link_libraries(rc4000_printout PUBLIC rc4000_emu)
if(EMSCRIPTEN)
  return()
endif()

find_package(nlohmann_json REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/printout\\.cpp$")
add_library(rc4000_verify STATIC ${sources})
target_link_libraries(rc4000_verify PUBLIC rc4000_job rc4000_printout
                                    PRIVATE nlohmann_json::nlohmann_json)
# The time goes in the emulator. Optimising this code would only make the build longer.
target_compile_options(rc4000_verify PRIVATE -O0)

file(GLOB_RECURSE data CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tapes/householder/*")
rc4000_embed(rc4000_verify rc4000::verify householder_files ${data})
rc4000_embed(rc4000_verify rc4000::verify page_files "${CMAKE_CURRENT_SOURCE_DIR}/page.html"
             "${CMAKE_CURRENT_SOURCE_DIR}/page.css")

add_executable(rc4000_repin EXCLUDE_FROM_ALL repin/main.cpp)
target_link_libraries(rc4000_repin PRIVATE rc4000_verify)
add_custom_target(repin COMMAND rc4000_repin "${PROJECT_SOURCE_DIR}" USES_TERMINAL VERBATIM)
