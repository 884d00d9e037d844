#include "algol/scan/text.hpp"

#include <algorithm>

#include "algol/scan/spellings.hpp"

namespace rc4000::algol {

Text::Text(std::string_view text, int first_line)
    : reader_(text, first_line, reference_signs), first_line_(first_line) {}

/// Converts up to character number `i`, and tells whether the text is that long. As on a tape, EM
/// ends the text, and NUL, carriage return and rubout are passed over.
bool Text::load(Index i) {
  while (i >= characters_.size() && !ended_) {
    const std::optional<IsoCharacter> c = reader_.next();
    ended_ = !c || c->code == iso::end_of_medium;
    if (ended_ || c->code == 0 || c->code == '\r' || c->code == iso::rubout) continue;
    characters_.push_back(*c);
  }
  return i < characters_.size();
}

Position Text::position(Index i) {
  if ((*this)[i] != end) return characters_[i].position;
  const auto last = std::find_if(characters_.rbegin(), characters_.rend(),
                                 [](const IsoCharacter& c) { return !is_blank(c.code); });
  if (last == characters_.rend()) return {first_line_, 1};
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

Text::Index Text::step(Index i) {
  return std::max(word(i).after, i + 1);
}

bool Text::starts_line(Index i) {
  while (i > 0 && (*this)[i - 1] != '\n' && is_blank((*this)[i - 1])) --i;
  return i == 0 || (*this)[i - 1] == '\n';
}

}  // namespace rc4000::algol
