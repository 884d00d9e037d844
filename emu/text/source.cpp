#include "emu/text/source.hpp"

namespace rc4000 {
namespace {

std::string_view take_line(std::string_view& rest) {
  const std::string_view line = rest.substr(0, rest.find('\n'));
  rest.remove_prefix(line.size() < rest.size() ? line.size() + 1 : line.size());
  return line;
}

}  // namespace

std::vector<std::string_view> Source::lines() const {
  std::vector<std::string_view> all;
  for (std::string_view rest = text; !rest.empty();) all.push_back(take_line(rest));
  return all;
}

std::string_view Source::line(int number) const {
  if (number < first_line) return {};
  std::string_view rest = text;
  for (int i = first_line; i < number && !rest.empty(); ++i) take_line(rest);
  return take_line(rest);
}

}  // namespace rc4000
