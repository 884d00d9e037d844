// Converts between Unicode text and the machine's 7-bit code. On the way in, a table gives the
// codes for the Danish letters and for typeset signs. On the way out, six codes become Danish
// letters again.
#include "emu/text/iso.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/text/iso_reader.hpp"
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

/// One written character can give no code, one code or several. The loop passes over those that
/// give none. A sign from the table leaves its codes in `codes_of_sign_`, and they are handed out
/// one for each call: ≤ gives `<` now and `=` the next time.
std::optional<IsoCharacter> IsoReader::next() {
  while (codes_of_sign_.empty()) {
    if (rest_.empty()) return std::nullopt;
    const utf8::Decoded decoded = utf8::first(rest_);
    IsoCharacter character{iso::unknown, decoded.character, position_};
    if (const Spelling* spelling = iso_spelling_at(rest_, spellings_)) {
      sign_ = character;
      codes_of_sign_ = spelling->codes;
      position_.column += static_cast<int>(utf8::decode(spelling->written).size());
      rest_.remove_prefix(spelling->written.size());
      break;
    }
    ++position_.column;
    if (character.written == '\n') position_ = {position_.line + 1, 1};
    rest_.remove_prefix(decoded.size);
    if (character.written < 0x80) character.code = static_cast<std::uint8_t>(character.written);
    if (is_typeset_space(character.written)) character.code = ' ';
    if (!is_invisible_mark(character.written)) return character;
  }
  sign_.code = static_cast<std::uint8_t>(codes_of_sign_.front());
  codes_of_sign_.remove_prefix(1);
  return sign_;
}

std::string_view IsoReader::take_plain() {
  if (!codes_of_sign_.empty()) return {};
  std::size_t size = 0;
  while (size < rest_.size() && rest_[size] >= ' ' && rest_[size] <= '~') ++size;
  // The last of them may be the start of a sign, as A is when a separate ring follows.
  if (size > 0 && size < rest_.size() && (rest_[size] & 0x80) != 0) --size;
  const std::string_view plain = rest_.substr(0, size);
  rest_.remove_prefix(size);
  position_.column += static_cast<int>(size);
  return plain;
}

std::vector<IsoCharacter> to_iso(const Source& source, Spellings spellings) {
  std::vector<IsoCharacter> characters;
  characters.reserve(source.text.size());
  IsoReader reader(source.text, source.first_line, spellings);
  while (const std::optional<IsoCharacter> next = reader.next()) characters.push_back(*next);
  return characters;
}

std::string iso_to_utf8(std::string_view codes) {
  // Most texts are names, which stay as they are.
  const auto stays = [](char c) { return (c >= 'a' && c <= 'z') || (c >= ' ' && c <= 'Z'); };
  if (std::all_of(codes.begin(), codes.end(), stays)) return std::string(codes);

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

/// `pending_` collects an escape from its DLE on, so that DLE 9 1 ; gives `[`. If it turns out not
/// to be a valid escape, what was collected is passed on as it came.
std::string TypedText::add(std::string_view codes) {
  constexpr unsigned long last_of_unicode = 0x10ffff;
  std::string text;
  for (const char code : codes) {
    const bool is_digit = code >= '0' && code <= '9';
    if (is_digit && !pending_.empty() && pending_.size() + 1 < longest_escape) {
      pending_ += code;
      continue;
    }
    if (code == ';' && pending_.size() > 1) {
      const unsigned long number = std::stoul(pending_.substr(1));
      const bool is_surrogate = number >= 0xd800 && number <= 0xdfff;
      if (number <= last_of_unicode && !is_surrogate) {
        utf8::append(text, static_cast<char32_t>(number));
        pending_.clear();
        continue;
      }
    }
    text += finish();
    if (code == escape) {
      pending_ = code;
    } else {
      text += iso_to_utf8({&code, 1});
    }
  }
  return text;
}

std::string TypedText::finish() {
  return std::exchange(pending_, {});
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
