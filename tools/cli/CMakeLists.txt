find_package(CLI11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(rc4000 ${sources})
set_target_properties(rc4000 PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
include(../cmake/static_libraries.cmake)
rc4000_link_statically(rc4000)
target_link_libraries(rc4000 PRIVATE rc4000_job rc4000_eigen rc4000_verify rc4000_debugger
                                     CLI11::CLI11 PkgConfig::libedit)
target_compile_definitions(rc4000 PRIVATE RC4000_VERSION="${PROJECT_VERSION}")
# No time is spent here when the command runs, but much when CLI11 is optimised.
target_compile_options(rc4000 PRIVATE $<$<CONFIG:Release>:-O1>)
