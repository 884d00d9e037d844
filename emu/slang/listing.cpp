// The assembler's listing: each source line beside the words that it made, and then the names.
#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "emu/slang/assembler.hpp"

namespace rc4000::slang {
namespace {

/// The words of one line, one to a row, with the source on the first. Equal words are counted.
void list_line(std::string& text, int number, std::string_view line,
               std::span<const AssembledWord> words) {
  if (words.empty()) {
    text += fmt::format("{:18}{:7}{}{}\n", "", number, line.empty() ? "" : "  ", line);
  }
  for (std::size_t i = 0; i < words.size();) {
    const AssembledWord& word = words[i];
    text += fmt::format("{:8}  {:08o}", word.address.byte(), word.word.bits());
    if (i == 0) text += fmt::format("{:7}  {}", number, line);
    text += '\n';

    std::size_t run = 1;
    while (i + run < words.size() && words[i + run].word == word.word &&
           words[i + run].address == word.address + 2 * static_cast<std::int64_t>(run)) {
      ++run;
    }
    if (run < 4) run = 1;
    if (run > 1) text += fmt::format("{:10}and {} more\n", "", run - 1);
    i += run;
  }
}

/// By letter and then by index, so that a2 comes before a10.
void list_names(std::string& text, const Assembly& assembly) {
  std::vector<std::pair<std::string, Word>> names(assembly.names.begin(), assembly.names.end());
  std::stable_sort(names.begin(), names.end(), [](const auto& a, const auto& b) {
    return std::pair(a.first[0], a.first.size()) < std::pair(b.first[0], b.first.size());
  });
  if (!names.empty()) text += '\n';
  for (const auto& [name, value] : names) text += fmt::format("{:>8} = {}\n", name, value.value());
}

}  // namespace

/// The words are sorted by the line that made them. One pass over the source lines can then take
/// each line's words from the front, and keep step with the ranges that `d.` left unlisted.
std::string listing(const Source& source, const Assembly& assembly) {
  std::vector<AssembledWord> words = assembly.words;
  const auto by_line = [](const auto& a, const auto& b) { return a.line < b.line; };
  if (!std::is_sorted(words.begin(), words.end(), by_line)) {
    std::stable_sort(words.begin(), words.end(), by_line);
  }

  std::string text = " address     octal   line\n";
  auto unlisted = assembly.unlisted.begin();
  std::size_t end = 0;
  int number = source.first_line;
  for (const std::string_view line : source.lines()) {
    const std::size_t begin = end;
    while (end < words.size() && words[end].line == number) ++end;
    while (unlisted != assembly.unlisted.end() && unlisted->last < number) ++unlisted;
    if (unlisted == assembly.unlisted.end() || number < unlisted->first) {
      list_line(text, number, line, {words.data() + begin, end - begin});
    }
    ++number;
  }
  list_names(text, assembly);
  return text;
}

}  // namespace rc4000::slang
