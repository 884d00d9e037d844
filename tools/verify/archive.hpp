// The files of tapes/householder/, by their names within that folder.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/embedded_file.hpp"
#include "emu/text/diagnostic.hpp"
#include "emu/text/source.hpp"

namespace rc4000::verify {

/// CMakeLists.txt builds these into the library.
std::span<const EmbeddedFile> householder_files();
std::span<const EmbeddedFile> page_files();  ///< page.html, and then page.css.

/// A line of a data file that is neither empty nor a comment after `;`.
struct DataLine {
  std::string place;  ///< `file:line`
  std::string text;
  std::vector<std::string> words;

  [[nodiscard]] InputError fault(std::string_view cause) const;
};

struct Archive {
  std::map<std::string, std::string> files;

  static Archive built_in();

  /// A text file or a text tape, decoded. Throws InputError if it is missing or damaged.
  [[nodiscard]] Source text(const std::string& name) const;
  [[nodiscard]] std::vector<DataLine> lines(const std::string& name) const;
};

}  // namespace rc4000::verify
