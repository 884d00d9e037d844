# find_package(rc4000) gives the libraries rc4000::emu, rc4000::algol and rc4000::job.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
include("${CMAKE_CURRENT_LIST_DIR}/rc4000-targets.cmake")
