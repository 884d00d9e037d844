#include "algol/scan/text.hpp"

#include <algorithm>

#include "algol/scan/spellings.hpp"

namespace rc4000::algol {

Text::Text(const Source& source) : source_(source), next_line_(source.first_line) {
  characters_.reserve(std::min<std::size_t>(source.text.size(), 1 << 21));
}

bool Text::load(Index i) {
  constexpr std::size_t portion = 2048;
  const std::string& bytes = source_.text;
  while (i >= characters_.size() && bytes_read_ < bytes.size()) {
    const std::size_t stop =
        std::min(bytes.find('\n', bytes_read_ + portion), bytes.size() - 1) + 1;
    const Source lines{{}, bytes.substr(bytes_read_, stop - bytes_read_), next_line_};
    bytes_read_ = stop;
    next_line_ += static_cast<int>(std::count(lines.text.begin(), lines.text.end(), '\n'));
    for (const IsoCharacter& c : to_iso(lines, reference_signs)) {
      if (c.code == iso::end_of_medium) {
        bytes_read_ = bytes.size();
        break;
      }
      if (c.code != 0 && c.code != '\r' && c.code != iso::rubout) characters_.push_back(c);
    }
  }
  return i < characters_.size();
}

Position Text::position(Index i) {
  if ((*this)[i] != end) return characters_[i].position;
  const auto last = std::find_if(characters_.rbegin(), characters_.rend(),
                                 [](const IsoCharacter& c) { return !is_blank(c.code); });
  if (last == characters_.rend()) return {source_.first_line, 1};
  return {last->position.line, last->position.column + 1};
}

bool Text::holds(Index i, std::string_view codes) {
  return std::all_of(codes.begin(), codes.end(), [&](char c) { return (*this)[i++] == c; });
}

Text::Index Text::find(Index i, std::string_view codes) {
  while ((*this)[i] != end && !holds(i, codes)) ++i;
  return i;
}

Text::Index Text::skip_blanks(Index i) {
  while (is_blank((*this)[i])) ++i;
  return i;
}

Text::Word Text::word(Index i) {
  std::string codes;
  for (int c = (*this)[i]; is_letter(c) || is_digit(c) || c == '_'; c = (*this)[++i]) {
    if (c != '_') codes += static_cast<char>(c);
  }
  return {std::move(codes), i};
}

bool Text::starts_line(Index i) {
  while (i > 0 && (*this)[i - 1] != '\n' && is_blank((*this)[i - 1])) --i;
  return i == 0 || (*this)[i - 1] == '\n';
}

}  // namespace rc4000::algol
