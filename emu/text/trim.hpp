#pragma once

#include <algorithm>
#include <string_view>

namespace rc4000 {

/// The text without the blanks around it. Unless they are given, those are spaces, tabs and line
/// ends.
inline std::string_view trim(std::string_view text, std::string_view blanks = " \t\r\n\f") {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

}  // namespace rc4000
