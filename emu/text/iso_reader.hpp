// Reads a text in the machine's code, one character at a time. It keeps nothing but its place, so
// it suits long texts, and callers that may stop early.
//
//     IsoReader reader(source.text, source.first_line);
//     while (const std::optional<IsoCharacter> character = reader.next()) ...
#pragma once

#include <optional>
#include <string_view>

#include "emu/text/iso.hpp"

namespace rc4000 {

class IsoReader {
 public:
  /// The text must outlive the reader. `to_iso` tells how signs and `spellings` are treated.
  explicit IsoReader(std::string_view text, int first_line = 1, Spellings spellings = {})
      : rest_(text), spellings_(spellings), position_{first_line, 1} {}

  /// Empty at the end of the text.
  std::optional<IsoCharacter> next();
  /// Takes at once the printable ASCII characters that come next, which are their own codes and
  /// stand side by side from `position()` on. There may be none.
  std::string_view take_plain();
  /// Of the next character, or just after the last.
  [[nodiscard]] Position position() const {
    return codes_of_sign_.empty() ? position_ : sign_.position;
  }

 private:
  std::string_view rest_;
  Spellings spellings_;
  Position position_;  ///< Of the start of `rest_`.
  /// A sign such as ≤ gives several codes. These are the sign, and its codes that are still to
  /// come.
  IsoCharacter sign_;
  std::string_view codes_of_sign_;
};

}  // namespace rc4000
