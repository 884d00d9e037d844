#include "emu/text/escape.hpp"

#include "emu/text/utf8.hpp"

namespace rc4000 {

char32_t visible(char32_t character) {
  // Unicode has a picture of each of the first 32 codes, in the same order.
  constexpr char32_t control_pictures = 0x2400;
  if (character < ' ') return control_pictures + character;
  const auto within = [character](char32_t low, char32_t high) {
    return character >= low && character <= high;
  };
  const bool is_control = within(0x7f, 0x9f);
  const bool breaks_or_reverses_the_line = within(0x2028, 0x202e) || within(0x2066, 0x2069);
  const bool is_forbidden_in_xml = within(0xfffe, 0xffff);
  if (is_control || breaks_or_reverses_the_line || is_forbidden_in_xml) return utf8::replacement;
  return character;
}

std::string for_terminal(std::string_view text) {
  std::string shown;
  for (const char32_t c : utf8::decode(text)) {
    utf8::append(shown, c == '\n' || c == '\t' ? c : visible(c));
  }
  return shown;
}

std::string for_markup(std::string_view text) {
  std::string markup;
  for (const char c : for_terminal(text)) {
    switch (c) {
      case '<': markup += "&lt;"; break;
      case '>': markup += "&gt;"; break;
      case '&': markup += "&amp;"; break;
      case '"': markup += "&quot;"; break;
      default: markup += c;
    }
  }
  return markup;
}

std::string shortened(std::string_view text, std::size_t most) {
  std::size_t kept = 0;  // in octets, of which a character has one to four
  for (; most > 0 && kept < text.size(); --most) kept += utf8::first(text.substr(kept)).size;
  return std::string(text.substr(0, kept)) + (kept < text.size() ? "..." : "");
}

std::string in_quotes(std::string_view text) {
  return "'" + shortened(text) + "'";
}

std::string excerpt(std::string_view line) {
  // A line can be megabytes long. So many octets are sure to hold more characters than are shown.
  constexpr std::size_t enough = 256;
  std::string squeezed;
  for (std::size_t i = 0; i < line.size() && squeezed.size() < enough; ++i) {
    const bool is_blank = line[i] == ' ' || (line[i] >= '\t' && line[i] <= '\r');
    if (is_blank && (squeezed.empty() || squeezed.back() == ' ')) continue;
    squeezed += is_blank ? ' ' : line[i];
  }
  return for_terminal(shortened(squeezed));
}

}  // namespace rc4000
