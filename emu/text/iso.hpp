// The machine's character code: 7-bit ISO, with ÆØÅ at [\] and æøå at {|}.
#pragma once

#include <cstdint>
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

/// The text in the machine's code. A typographic sign gives its Algol 5 spelling, each character
/// with the sign's position: × is `*`, ≤ is `<=`, a subscript ten is `'`, a no-break space a space.
std::vector<IsoCharacter> to_iso(const Source& source);

/// What the typewriter types for these codes, in UTF-8. NUL, EM and rubout type nothing.
std::string iso_to_utf8(std::string_view codes);

/// For messages: `'é' (U+00E9)`.
std::string describe_character(char32_t character);

}  // namespace rc4000
