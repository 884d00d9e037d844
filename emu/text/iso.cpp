#include "emu/text/iso.hpp"

#include <fmt/core.h>

#include "emu/text/utf8.hpp"

namespace rc4000 {
namespace {

// docs/input.md lists these.
// clang-format off
constexpr Spelling iso_spellings[] = {
    {"Æ", "["}, {"Ø", "\\"}, {"Å", "]"}, {"æ", "{"}, {"ø", "|"}, {"å", "}"},
    {"A\u030a", "]"}, {"a\u030a", "}"}, {"\u212b", "]"},  // a separate ring; the angstrom sign
    // What typesetting makes of plain signs, apostrophes, quotes and letters.
    {"×", "*"}, {"∗", "*"}, {"≤", "<="}, {"⩽", "<="}, {"≦", "<="}, {"≥", ">="}, {"⩾", ">="}, {"≧", ">="},
    {"\u2212", "-"}, {"\u2010", "-"}, {"\u2011", "-"}, {"\u2012", "-"}, {"\u2013", "-"},
    {"\u2014", "-"}, {"‘", "'"}, {"’", "'"}, {"′", "'"}, {"´", "'"}, {"ʼ", "'"},
    {"“", "\""}, {"”", "\""}, {"„", "\""}, {"…", "..."}, {"∕", "/"}, {"⁄", "/"},
    {"ﬀ", "ff"}, {"ﬁ", "fi"}, {"ﬂ", "fl"}, {"ﬃ", "ffi"}, {"ﬄ", "ffl"},
};
// clang-format on

bool is_typeset_space(char32_t c) {
  return c == 0xa0 || (c >= 0x2000 && c <= 0x200a) || c == 0x202f || c == 0x205f || c == 0x3000;
}

/// The soft hyphen, zero-width spaces and joiners, direction marks, and a stray byte-order mark.
bool is_invisible_mark(char32_t c) {
  return c == 0xad || (c >= 0x200b && c <= 0x200f) || c == 0x2060 || c == 0xfeff;
}

const Spelling* iso_spelling_at(std::string_view text, Spellings more) {
  // Every sign has an octet beyond ASCII among its first two, so most places need no search.
  const auto plain = [text](std::size_t i) { return i >= text.size() || (text[i] & 0x80) == 0; };
  if (plain(0) && plain(1)) return nullptr;
  for (const Spellings table : {Spellings(iso_spellings), more}) {
    for (const Spelling& spelling : table) {
      if (text.starts_with(spelling.written)) return &spelling;
    }
  }
  return nullptr;
}

}  // namespace

std::vector<IsoCharacter> to_iso(const Source& source, Spellings spellings) {
  std::vector<IsoCharacter> characters;
  characters.reserve(source.text.size());
  Position position{source.first_line, 1};
  for (std::string_view rest = source.text; !rest.empty();) {
    const utf8::Decoded next = utf8::first(rest);
    const char32_t written = next.character;
    if (const Spelling* spelling = iso_spelling_at(rest, spellings)) {
      for (const char code : spelling->codes) {
        characters.push_back({static_cast<std::uint8_t>(code), written, position});
      }
      position.column += static_cast<int>(utf8::decode(spelling->written).size());
      rest.remove_prefix(spelling->written.size());
      continue;
    }
    if (!is_invisible_mark(written)) {
      const char32_t code = written < 0x80              ? written
                            : is_typeset_space(written) ? U' '
                                                        : char32_t{iso::unknown};
      characters.push_back({static_cast<std::uint8_t>(code), written, position});
    }
    ++position.column;
    if (written == '\n') position = {position.line + 1, 1};
    rest.remove_prefix(next.size);
  }
  return characters;
}

std::string iso_to_utf8(std::string_view codes) {
  std::string text;
  text.reserve(codes.size());
  for (const char code : codes) {
    switch (static_cast<std::uint8_t>(code)) {
      case 0:
      case iso::end_of_medium:
      case iso::rubout: break;
      case '[': text += "Æ"; break;
      case '\\': text += "Ø"; break;
      case ']': text += "Å"; break;
      case '{': text += "æ"; break;
      case '|': text += "ø"; break;
      case '}': text += "å"; break;
      default: utf8::append(text, (code & 0x80) == 0 ? char32_t(code) : utf8::replacement);
    }
  }
  return text;
}

std::string describe_character(char32_t character) {
  const std::string number = fmt::format("U+{:04X}", static_cast<std::uint32_t>(character));
  if (character == '\t') return fmt::format("a tab ({})", number);
  if (character < ' ' || (character >= 0x7f && character < 0xa0)) {
    return fmt::format("the control character {}", number);
  }
  std::string shown;
  utf8::append(shown, character);
  return fmt::format("'{}' ({})", shown, number);
}

}  // namespace rc4000
