// In UTF-8 the first octet tells how many follow, and each that follows carries six bits:
//
//   up to U+007F     0xxxxxxx
//   up to U+07FF     110xxxxx 10xxxxxx
//   up to U+FFFF     1110xxxx 10xxxxxx 10xxxxxx
//   up to U+10FFFF   11110xxx 10xxxxxx 10xxxxxx 10xxxxxx
//
// A character that is written with more octets than it needs is malformed.
#include "emu/text/utf8.hpp"

#include <array>

namespace rc4000::utf8 {

Decoded first(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, 1, true};
  if (lead < 0xc2 || lead > 0xf4) return {};
  std::size_t size = 2;
  if (lead >= 0xe0) size = 3;
  if (lead >= 0xf0) size = 4;
  if (text.size() < size) return {};
  char32_t character = lead & (0x7f >> size);
  for (std::size_t i = 1; i < size; ++i) {
    const auto octet = static_cast<unsigned char>(text[i]);
    if ((octet & 0xc0) != 0x80) return {};
    character = character << 6 | (octet & 0x3f);
  }
  constexpr std::array<char32_t, 5> least_of_size = {0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = character >= 0xd800 && character <= 0xdfff;
  if (character < least_of_size[size] || character > 0x10ffff || surrogate) return {};
  return {character, size, true};
}

std::u32string decode(std::string_view text) {
  std::u32string characters;
  while (!text.empty()) {
    const Decoded next = first(text);
    characters += next.character;
    text.remove_prefix(next.size);
  }
  return characters;
}

void append(std::string& text, char32_t character) {
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  int followers = 1;
  if (character >= 0x800) followers = 2;
  if (character >= 0x10000) followers = 3;
  constexpr std::array<char32_t, 4> lead_bits = {0, 0xc0, 0xe0, 0xf0};
  text += static_cast<char>(lead_bits[followers] | (character >> (6 * followers)));
  for (int i = followers - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | ((character >> (6 * i)) & 0x3f));
  }
}

}  // namespace rc4000::utf8
