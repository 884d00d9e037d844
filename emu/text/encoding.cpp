// Each encoding has a loop that takes characters from the octets. All of them feed a TextBuilder,
// which evens out the differences between operating systems and writes UTF-8.
#include "emu/text/encoding.hpp"

#include <fmt/core.h>

#include <optional>

#include "emu/text/iso.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000 {
namespace {

/// Collects characters, and puts line ends and rings into their one form.
class TextBuilder {
 public:
  explicit TextBuilder(std::size_t likely_size) { text_.reserve(likely_size + 1); }

  /// A carriage return is held back until the next character shows whether it is half of CR LF or a
  /// line end of its own. U+FEFF is the byte-order mark, U+030A is the ring of å as a separate
  /// character, and U+0085, U+2028 and U+2029 are Unicode's other line ends.
  void add(char32_t c) {
    const char32_t before = previous_;
    previous_ = c;
    if (c == '\r') {
      ++pending_returns_;
      return;
    }
    // Converting a file to CR LF twice leaves CR CR LF, which is still one line end.
    if (c == '\n') pending_returns_ = 0;
    flush_returns();
    if (c == 0xfeff && text_.empty()) return;
    if (c == 0x30a && (before == 'a' || before == 'A')) {
      text_.pop_back();
      utf8::append(text_, before == 'a' ? U'å' : U'Å');
    } else if (c == '\n' || c == 0x85 || c == 0x2028 || c == 0x2029) {
      end_line();
    } else {
      utf8::append(text_, c);
      ++position_.column;
    }
  }

  /// Of the next character.
  [[nodiscard]] Position position() const {
    return pending_returns_ > 0 ? Position{position_.line + pending_returns_, 1} : position_;
  }

  std::string finish() {
    flush_returns();
    // DOS and CP/M end a file with ^Z, and may pad the last record after it.
    constexpr std::string_view padding("\x1a\n\0", 3);
    const std::size_t mark = text_.find('\x1a', text_.find_last_not_of(padding) + 1);
    if (mark != std::string::npos) text_.resize(mark);
    return std::move(text_);
  }

 private:
  void end_line() {
    text_ += '\n';
    position_ = {position_.line + 1, 1};
  }
  void flush_returns() {
    for (; pending_returns_ > 0; --pending_returns_) end_line();
  }

  std::string text_;
  Position position_{1, 1};
  char32_t previous_ = 0;
  int pending_returns_ = 0;
};

char32_t from_windows_1252(char octet) {
  // Latin-1 has control characters at 0x80-0x9f. Windows has these, and leaves five unassigned.
  constexpr std::u32string_view signs = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  static_assert(signs.size() == 32);
  const auto code = static_cast<unsigned char>(octet);
  return code >= 0x80 && code < 0xa0 ? signs[code - 0x80] : code;
}

/// An octet that is not valid UTF-8 was most likely pasted in from a Windows-1252 file, and is read
/// as that. Only the first one gets a warning.
Source decode_utf8_file(const std::string& name, std::string_view octets, Diagnostics& warnings) {
  TextBuilder builder(octets.size());
  std::optional<Position> first_stray;
  char32_t stray = 0;
  while (!octets.empty()) {
    const utf8::Decoded next = utf8::first(octets);
    const char32_t character = next.valid ? next.character : from_windows_1252(octets.front());
    if (!next.valid && !first_stray) {
      first_stray = builder.position();
      stray = character;
    }
    builder.add(character);
    octets.remove_prefix(next.size);
  }
  Source source{name, builder.finish()};
  if (first_stray) {
    warnings.push_back(
        diagnose(Severity::warning, source, *first_stray,
                 fmt::format("this UTF-8 file has octets in another encoding; they are read as "
                             "Windows-1252, which gives {} here",
                             describe_character(stray)),
                 "save the file again as UTF-8"));
  }
  return source;
}

/// UTF-16 or UTF-32, by the size of a unit.
Source decode_wide_file(const std::string& name, std::string_view octets, std::size_t unit_size,
                        bool big_endian) {
  TextBuilder builder(octets.size());
  const auto malformed = [&](std::string_view cause) {
    const Position at = builder.position();
    return InputError(fmt::format("{}:{}:{}: this UTF-{} text {}", name, at.line, at.column,
                                  8 * unit_size, cause));
  };
  const auto take_unit = [&] {
    if (octets.size() < unit_size) throw malformed("ends in the middle of a character");
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_size; ++i) {
      unit = unit << 8 | static_cast<unsigned char>(octets[big_endian ? i : unit_size - 1 - i]);
    }
    octets.remove_prefix(unit_size);
    return unit;
  };
  while (!octets.empty()) {
    char32_t character = take_unit();
    if (unit_size == 2 && character >= 0xd800 && character < 0xdc00) {
      const char32_t low = take_unit();
      if (low >= 0xdc00 && low < 0xe000) {
        character = 0x10000 + ((character - 0xd800) << 10) + (low - 0xdc00);
      }
    }
    if ((character >= 0xd800 && character < 0xe000) || character > 0x10ffff) {
      throw malformed("has a code that is no character");
    }
    builder.add(character);
  }
  return {name, builder.finish()};
}

}  // namespace

Source decode_text(const std::string& name, std::string_view octets, Encoding encoding,
                   Diagnostics& warnings) {
  switch (encoding) {
    case Encoding::utf8: return decode_utf8_file(name, octets, warnings);
    case Encoding::utf16le: return decode_wide_file(name, octets, 2, false);
    case Encoding::utf16be: return decode_wide_file(name, octets, 2, true);
    case Encoding::utf32le: return decode_wide_file(name, octets, 4, false);
    case Encoding::utf32be: return decode_wide_file(name, octets, 4, true);
    case Encoding::windows_1252: break;
  }
  TextBuilder builder(octets.size());
  for (const char octet : octets) builder.add(from_windows_1252(octet));
  return {name, builder.finish()};
}

}  // namespace rc4000
