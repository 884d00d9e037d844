# rc4000_link_statically(TARGET) copies the C++ runtime and fmt into a command, since opening them
# and looking up their names is a large part of a short run. The licences of both allow that without
# a notice. It is done for a release that GCC builds on Linux, if the runtime's archive is there.
function(rc4000_link_statically target)
  if(NOT (CMAKE_BUILD_TYPE STREQUAL "Release" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND
          CMAKE_SYSTEM_NAME STREQUAL "Linux") OR RC4000_SANITIZE)
    return()
  endif()
  find_library(RC4000_RUNTIME_ARCHIVE libstdc++.a HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
  mark_as_advanced(RC4000_RUNTIME_ARCHIVE)
  # The shared fmt would bring the shared C++ runtime with it, so the two go together.
  if(NOT RC4000_RUNTIME_ARCHIVE OR NOT fmt_VERSION_MAJOR EQUAL 9)
    return()
  endif()
  set(fmt_source "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/fmt.cpp")
  target_sources(${target} PRIVATE "${fmt_source}")
  set_source_files_properties("${fmt_source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  # The shared fmt is then left out, because all that it would give has been found before it.
  target_link_options(${target} PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
endfunction()
