#pragma once

#include <string>
#include <string_view>

#include "emu/text/utf8.hpp"

namespace rc4000::job {

/// A source line as it is quoted in a table: not indented, not long, and without control
/// characters.
inline std::string excerpt(std::string_view line) {
  constexpr std::size_t widest = 60;
  std::string shown;
  for (std::size_t width = 0; !line.empty();) {
    const utf8::Decoded next = utf8::first(line);
    line.remove_prefix(next.size);
    const bool is_space =
        next.character <= ' ' || (next.character >= 0x7f && next.character <= 0xa0);
    if (is_space && (shown.empty() || shown.back() == ' ')) continue;
    if (width++ == widest) return shown + "...";
    utf8::append(shown, is_space ? ' ' : next.character);
  }
  return shown;
}

}  // namespace rc4000::job
