# Settings for the whole project when it is compiled to WebAssembly.

# Emscripten must not see the host's /usr/include, so the two header-only libraries are linked into
# a folder of their own. The native build passes their places.
set(header_folder "${CMAKE_BINARY_DIR}/include")
file(MAKE_DIRECTORY "${header_folder}")
file(CREATE_LINK "${RC4000_FMT_INCLUDE}/fmt" "${header_folder}/fmt" SYMBOLIC)
file(CREATE_LINK "${RC4000_JSON_INCLUDE}/nlohmann" "${header_folder}/nlohmann" SYMBOLIC)

add_library(fmt::fmt INTERFACE IMPORTED)
target_include_directories(fmt::fmt INTERFACE "${header_folder}")
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY=1)

set(nlohmann_json_DIR "${header_folder}" CACHE PATH "" FORCE)
file(CONFIGURE OUTPUT "${header_folder}/nlohmann_json-config.cmake" CONTENT [[
if(NOT TARGET nlohmann_json::nlohmann_json)
  add_library(nlohmann_json::nlohmann_json INTERFACE IMPORTED)
  target_include_directories(nlohmann_json::nlohmann_json INTERFACE "@header_folder@")
endif()
]] @ONLY)

add_compile_options(-fexceptions)
add_link_options(-fexceptions)
