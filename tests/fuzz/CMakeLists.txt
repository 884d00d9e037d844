# Each file here is a libFuzzer target; the script `run` builds and runs them.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  if(RC4000_FUZZ)
    add_executable(fuzz_${name} "${source}")
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    # Not built, but listed in compile_commands.json for clang-tidy and editors.
    add_library(fuzz_${name} OBJECT EXCLUDE_FROM_ALL "${source}")
  endif()
  target_link_libraries(fuzz_${name} PRIVATE rc4000_debugger rc4000_eigen)
endforeach()
