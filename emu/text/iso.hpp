// The machine's character code: 7-bit ISO, with ÆØÅ at [\] and æøå at {|}.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/text/source.hpp"

namespace rc4000 {

namespace iso {
inline constexpr std::uint8_t new_line = 10;
inline constexpr std::uint8_t form_feed = 12;
inline constexpr std::uint8_t end_of_medium = 25;
inline constexpr std::uint8_t rubout = 127;
/// Stands for a character that the code cannot hold.
inline constexpr std::uint8_t unknown = 255;
}  // namespace iso

struct IsoCharacter {
  std::uint8_t code = 0;
  char32_t written = 0;  ///< What the text had: `Æ` and `[` share a code.
  Position position;
};

/// A sign that the code lacks, and the characters that are taken in its place.
struct Spelling {
  std::string_view written;
  std::string_view codes;
};
using Spellings = std::span<const Spelling>;

/// The text in the machine's code. A typographic sign gives its plain spelling, each character with
/// the sign's position: a dash is `-`, ≤ is `<=`, and a no-break space is a space. A language may
/// add `spellings` of its own.
std::vector<IsoCharacter> to_iso(const Source& source, Spellings spellings = {});

/// What the typewriter types for these codes, in UTF-8. NUL, EM and rubout type nothing.
std::string iso_to_utf8(std::string_view codes);

/// Turns what a program types into UTF-8, a part at a time. Beyond what `iso_to_utf8` does, it
/// takes DLE (16), a decimal number and a semicolon for the character of that number in Unicode.
/// That is how a program types `[`, whose own code gives Æ. The real typewriter had no such thing.
class TypedText {
 public:
  static constexpr char escape = 16;
  static constexpr std::size_t longest_escape = 9;

  /// An escape that is not complete yet is kept back for the next call.
  std::string add(std::string_view codes);
  /// What has been kept back, once nothing more will come.
  std::string finish();

 private:
  std::string pending_;
};

/// For messages: `'é' (U+00E9)`.
std::string describe_character(char32_t character);

}  // namespace rc4000
