#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "emu/text/source.hpp"

namespace rc4000 {

enum class Severity { error, warning, note };

/// A message about a place in a text.
struct Diagnostic {
  Severity severity = Severity::error;
  std::string file;
  Position position;  ///< Line 0 means the file as a whole, column 0 the line as a whole.
  std::string message;
  std::string hint;         ///< What to write instead; may be empty.
  std::string source_line;  ///< The line that `position` points into.
};
using Diagnostics = std::vector<Diagnostic>;

Diagnostic diagnose(Severity severity, const Source& source, Position position, std::string message,
                    std::string hint = {});
bool has_errors(const Diagnostics& diagnostics);

/// `file:line:column: error: message`, the line, a caret and the hint, each ending in a line feed.
std::string render(const Diagnostic& diagnostic, bool colour = false);

/// A file that cannot be read as what it should be. The text names the file, place and cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace rc4000
