#include "algol/scan/text.hpp"

#include <algorithm>

#include "algol/scan/spellings.hpp"

namespace rc4000::algol {

Text::Text(std::string_view text, int first_line)
    : reader_(text, first_line, reference_signs), first_line_(first_line) {}

/// Converts at least up to character number `i`, and tells whether the text is that long. As on a
/// tape, EM ends the text, and NUL, carriage return and rubout are passed over.
bool Text::load(Index i) {
  while (i >= codes_.size() && !ended_) {
    const Position start = reader_.position();
    if (const std::string_view plain = reader_.take_plain(); !plain.empty()) {
      runs_.push_back({codes_.size(), start});
      codes_ += plain;
      continue;
    }
    const std::optional<IsoCharacter> c = reader_.next();
    ended_ = !c || c->code == iso::end_of_medium;
    if (ended_ || c->code == 0 || c->code == '\r' || c->code == iso::rubout) continue;
    runs_.push_back({codes_.size(), c->position, c->written});
    codes_ += static_cast<char>(c->code);
  }
  return i < codes_.size();
}

/// The scanner mostly asks about the last run, which has just been converted.
const Text::Run& Text::run_of(Index i) const {
  if (runs_.back().first <= i) return runs_.back();
  return std::partition_point(runs_.begin(), runs_.end(),
                              [i](const Run& run) { return run.first <= i; })[-1];
}

Position Text::position(Index i) {
  const bool past_end = (*this)[i] == end;
  if (past_end) {
    i = codes_.size();
    while (i > 0 && is_blank((*this)[i - 1])) --i;
    if (i == 0) return {first_line_, 1};
    --i;
  }
  const Run& run = run_of(i);
  return {run.position.line,
          run.position.column + static_cast<int>(i - run.first) + (past_end ? 1 : 0)};
}

char32_t Text::written(Index i) {
  if ((*this)[i] == end) return 0;
  const char32_t sign = run_of(i).written;
  return sign != 0 ? sign : static_cast<char32_t>((*this)[i]);
}

Text::Index Text::find(Index i, std::string_view codes) {
  while ((*this)[i] != end) {
    i = std::min(codes_.find(codes.front(), i), codes_.size());
    if (holds(i, codes)) break;
    if ((*this)[i] != end) ++i;
  }
  return i;
}

Text::Index Text::skip_blanks(Index i) {
  while (is_blank((*this)[i])) ++i;
  return i;
}

Text::Word Text::word(Index i) {
  Index after = i;
  bool has_underline = false;
  for (int c = (*this)[i]; is_letter(c) || is_digit(c) || c == '_'; c = (*this)[++after]) {
    has_underline |= c == '_';
  }
  if (after == i) return {{}, i};
  Word word{codes_.substr(i, after - i), after};
  if (has_underline) std::erase(word.codes, '_');
  return word;
}

Text::Index Text::step(Index i) {
  return std::max(word(i).after, i + 1);
}

bool Text::starts_line(Index i) {
  while (i > 0 && (*this)[i - 1] != '\n' && is_blank((*this)[i - 1])) --i;
  return i == 0 || (*this)[i - 1] == '\n';
}

}  // namespace rc4000::algol
