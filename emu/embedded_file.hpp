#pragma once

#include <span>
#include <string_view>

namespace rc4000 {

/// A file of the project that was built into the program.
struct EmbeddedFile {
  std::string_view name;  ///< Its path from the top of the project.
  std::string_view content;
};

}  // namespace rc4000
