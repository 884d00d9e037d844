// Tells from its contents what a file is. docs/input.md explains the method.
#pragma once

#include <string>
#include <string_view>

namespace rc4000::tape {

enum class Format {
  // Text files.
  utf8,
  utf16_little_endian,
  utf16_big_endian,
  utf32_little_endian,
  utf32_big_endian,
  windows_1252,  ///< Which includes Latin-1.
  // Tapes.
  iso,  ///< With even parity, as punched.
  iso_parity_stripped,
  iso_parity_ones,
  flexowriter,
  binary,
  /// Neither text nor tape.
  foreign,
};

Format identify(std::string_view octets);
/// The same for a file that is said to be a tape: plain ASCII is then ISO code, without parity or
/// with the even parity that a few characters have by themselves.
Format identify_tape(std::string_view octets);

/// Whether the file says what it is, or is so plainly a text file that no tape need be considered.
bool is_beyond_doubt(std::string_view octets);

constexpr bool is_text_file(Format format) {
  return format < Format::iso;
}
constexpr bool is_iso_tape(Format format) {
  return format >= Format::iso && format <= Format::iso_parity_ones;
}

/// `ISO text tape, even parity`.
std::string_view format_name(Format format);

/// For refusals: `an ISO text tape`, `a PDF document`.
std::string describe_contents(std::string_view octets);
/// Throws InputError for a foreign file, with what is known of it.
[[noreturn]] void refuse_foreign(const std::string& name, std::string_view octets);

}  // namespace rc4000::tape
