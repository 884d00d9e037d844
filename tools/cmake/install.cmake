# `cmake --install`, `find_package(rc4000)` and the Debian package.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS rc4000)
install(DIRECTORY tapes DESTINATION "${CMAKE_INSTALL_DATADIR}/rc4000")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES README.md DESTINATION "${CMAKE_INSTALL_DOCDIR}" OPTIONAL)
configure_file(tools/cli/rc4000.1.in rc4000.1 @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/rc4000.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")

# Installed headers are a promise, so only the entry points go, with what they include.
set(include_folder "${CMAKE_INSTALL_INCLUDEDIR}/rc4000")
set(wanted
    emu/machine.hpp emu/decimal.hpp emu/text/iso.hpp emu/slang/assembler.hpp
    emu/slang/disassembler.hpp emu/tape/core_image.hpp emu/tape/input.hpp emu/tape/loader.hpp
    emu/tape/text_tape.hpp algol/compiler.hpp algol/inspect.hpp algol/scan/spellings.hpp
    tools/job/load.hpp
    tools/job/run.hpp)
set(installed "")
while(wanted)
  list(POP_FRONT wanted header)
  if(NOT header IN_LIST installed)
    list(APPEND installed ${header})
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${header} DESTINATION "${include_folder}/${folder}")
    file(STRINGS ${header} included REGEX "^#include \"")
    list(TRANSFORM included REPLACE "^#include \"([^\"]*)\".*" "\\1")
    list(APPEND wanted ${included})
  endif()
endwhile()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${installed})

foreach(name emu algol job)
  set_target_properties(rc4000_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(rc4000_${name} INTERFACE cxx_std_20)
  install(TARGETS rc4000_${name} EXPORT rc4000 INCLUDES DESTINATION "${include_folder}")
endforeach()

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/rc4000")
install(EXPORT rc4000 NAMESPACE rc4000:: FILE rc4000-targets.cmake DESTINATION "${package}")
write_basic_package_version_file(rc4000-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES tools/cmake/rc4000-config.cmake "${PROJECT_BINARY_DIR}/rc4000-config-version.cmake"
        DESTINATION "${package}")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The rc4000 project")
set(CPACK_PACKAGE_DESCRIPTION
    "Runs Algol 5 programs, SLANG programs and paper tapes on an emulated
Regnecentralen RC 4000 (1969). With example tapes and C++ libraries.")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION otherosfs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libfmt-dev)
include(CPack)
