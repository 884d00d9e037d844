# rc4000_link_statically(TARGET) copies the C++ runtime, fmt and libedit into a command. Opening
# seven shared libraries and looking up their names takes longer than compiling a small program.
# Only the C library stays shared, since it loads the system's locales and user names as it runs.
#
# This is done for a release that GCC builds on Linux, and each part only if its archives are there.

# Sets `result` to the paths of the libraries' archives, or to nothing if one is missing.
function(rc4000_find_archives result)
  set(archives "")
  foreach(name IN LISTS ARGN)
    find_library(RC4000_ARCHIVE_${name} lib${name}.a HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
    mark_as_advanced(RC4000_ARCHIVE_${name})
    if(NOT RC4000_ARCHIVE_${name})
      set(archives "")
      break()
    endif()
    list(APPEND archives "${RC4000_ARCHIVE_${name}}")
  endforeach()
  set(${result} "${archives}" PARENT_SCOPE)
endfunction()

function(rc4000_link_statically target)
  if(NOT (CMAKE_BUILD_TYPE STREQUAL "Release" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND
          CMAKE_SYSTEM_NAME STREQUAL "Linux") OR RC4000_SANITIZE)
    return()
  endif()
  # A shared library is then left out if all that it would give has been found before it.
  target_link_options(${target} PRIVATE LINKER:--as-needed)

  rc4000_find_archives(editor ${libedit_STATIC_LIBRARIES})
  target_link_libraries(${target} PRIVATE ${editor})

  # The shared fmt would bring the shared C++ runtime with it, so the two go together.
  rc4000_find_archives(runtime stdc++)
  if(runtime AND fmt_VERSION_MAJOR EQUAL 9)
    set(fmt_source "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/fmt.cpp")
    target_sources(${target} PRIVATE "${fmt_source}")
    set_source_files_properties("${fmt_source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    target_link_options(${target} PRIVATE -static-libstdc++ -static-libgcc)
  endif()
endfunction()
