// The data of the 1970 report: the files of tapes/householder/, by their names within that folder.
// They are built into the command. To try a correction or another reading, copy the Archive and
// replace a file in the copy.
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

  /// An error to throw, which names this line.
  [[nodiscard]] InputError fault(std::string_view cause) const;
};

struct Archive {
  std::map<std::string, std::string> files;

  static Archive built_in();

  /// A text file or a text tape, decoded. Throws InputError if it is missing or damaged.
  [[nodiscard]] Source text(const std::string& name) const;
  /// The lines of a data file, split into words.
  [[nodiscard]] std::vector<DataLine> lines(const std::string& name) const;
};

}  // namespace rc4000::verify
