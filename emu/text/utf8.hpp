// UTF-8, the form in which all text is kept once it has been read.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace rc4000::utf8 {

/// U+FFFD, which stands for octets that spell no character.
inline constexpr char32_t replacement = 0xfffd;

struct Decoded {
  char32_t character = replacement;
  std::size_t size = 1;  ///< In octets; a malformed sequence gives up one octet.
  bool valid = false;
};

/// The character at the start of a text that is not empty.
Decoded first(std::string_view text);

std::u32string decode(std::string_view text);
void append(std::string& text, char32_t character);

}  // namespace rc4000::utf8
