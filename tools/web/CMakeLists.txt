# The target `workbench` makes workbench.html at the top of the build folder. It builds the project
# a second time, with Emscripten, and bundles that with the page. No other target needs Emscripten
# or Node.js.
find_package(nlohmann_json REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS engine/*.cpp)
set(libraries rc4000_debugger rc4000_eigen rc4000_printout nlohmann_json::nlohmann_json)

if(EMSCRIPTEN)
  add_executable(engine ${sources})
  target_link_libraries(engine PRIVATE ${libraries})
  set_target_properties(engine PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")
  # With so large a stack, the browser's own limit on calls comes first, and that one is caught.
  target_link_options(engine PRIVATE
    --no-entry -sMODULARIZE -sENVIRONMENT=web -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sASSERTIONS=0
    -sTOTAL_STACK=16MB -sINITIAL_MEMORY=32MB -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB
    -sEXPORTED_FUNCTIONS=_rc4000_call,_malloc,_free)
  return()
endif()

# Only for editors and clang-tidy.
add_library(rc4000_web_engine OBJECT EXCLUDE_FROM_ALL ${sources})
target_link_libraries(rc4000_web_engine PRIVATE ${libraries})

find_path(RC4000_FMT_INCLUDE fmt/core.h)
find_path(RC4000_JSON_INCLUDE nlohmann/json.hpp)
add_custom_target(workbench
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DBUILD=${PROJECT_BINARY_DIR}"
          "-DFMT_INCLUDE=${RC4000_FMT_INCLUDE}" "-DJSON_INCLUDE=${RC4000_JSON_INCLUDE}"
          -P "${CMAKE_CURRENT_SOURCE_DIR}/build.cmake"
  USES_TERMINAL VERBATIM)
