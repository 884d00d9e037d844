// Takes a command's arguments apart. The functions named take_ remove what they return from the
// front of the text, so a command reads its arguments by calling them in order.
#include "tools/debugger/commands/session.hpp"

#include <fmt/core.h>

#include <charconv>

#include "emu/text/typos.hpp"

namespace rc4000::debugger {

Text take_word(Text& text) {
  std::size_t end = 0;
  for (int depth = 0; end < text.size(); ++end) {
    const char c = text[end];
    if (depth <= 0 && (c == ' ' || c == '\t')) break;
    if (c == '(' || c == '[') ++depth;
    if (c == ')' || c == ']') --depth;
  }
  const Text word = text.substr(0, end);
  text = trim(text.substr(end));
  return word;
}

Text take_format(Text& text) {
  return text.starts_with('/') ? take_word(text).substr(1) : Text{};
}

std::optional<std::int64_t> whole_number(Text text) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size() || text.starts_with('-')) {
    return std::nullopt;
  }
  return number;
}

std::int64_t count_in(Text text, std::int64_t otherwise) {
  if (text.empty()) return otherwise;
  const std::int64_t count = whole_number(text).value_or(0);
  if (count < 1) throw Refusal(fmt::format("{} is not a count from 1 up.", in_quotes(text)));
  return count;
}

void expect_nothing(Text text) {
  if (!text.empty())
    throw Refusal(fmt::format("This command takes nothing, not {}.", in_quotes(text)));
}

std::string did_you_mean(Text typed, const std::vector<std::string>& candidates) {
  const std::string* near = nearest_word(typed, candidates);
  return near != nullptr ? fmt::format(" Did you mean {}?", in_quotes(*near)) : "";
}

}  // namespace rc4000::debugger
