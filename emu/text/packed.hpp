// Text in the store: three 8-bit characters a word, the first on the left.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/word.hpp"

namespace rc4000 {

/// The last word is filled up with zeros.
inline std::vector<Word> pack_text(std::string_view codes) {
  std::vector<Word> words((codes.size() + 2) / 3);
  for (std::size_t i = 0; i < codes.size(); ++i) {
    const std::uint32_t code = static_cast<std::uint8_t>(codes[i]);
    words[i / 3] = Word(words[i / 3].bits() | code << (16 - 8 * (i % 3)));
  }
  return words;
}

/// The codes before the first zero.
inline std::string unpack_text(std::span<const Word> words) {
  std::string codes;
  for (const Word word : words) {
    for (const int shift : {16, 8, 0}) codes += static_cast<char>(word.bits() >> shift);
  }
  return codes.substr(0, codes.find('\0'));
}

}  // namespace rc4000
