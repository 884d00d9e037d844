// What CMakeLists.txt builds into the library.
#pragma once

#include <span>

#include "emu/embedded_file.hpp"

namespace rc4000::verify {

std::span<const EmbeddedFile> householder_files();
/// Only page.css.
std::span<const EmbeddedFile> style_files();

}  // namespace rc4000::verify
