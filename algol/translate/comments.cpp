// What stands between the tokens: blanks, comments and the heading. It is kept as it was written,
// except where Algol 5 would read it otherwise. Then it is put between <* and *>.
#include <algorithm>

#include "algol/translate/scanner.hpp"
#include "emu/text/iso.hpp"

namespace rc4000::algol60 {
namespace {

/// Whether Algol 5 could find one of these in the text. It ignores underlines and invisible marks.
bool algol5_may_see(std::string_view text, std::initializer_list<std::string_view> words) {
  std::string codes;
  for (const IsoCharacter& character : to_iso({"", std::string(text)})) {
    if (character.code != '_') codes += static_cast<char>(character.code);
  }
  return std::any_of(words.begin(), words.end(),
                     [&](std::string_view word) { return codes.find(word) != codes.npos; });
}

/// Puts the text between <* and *>, but leaves the blanks around it outside.
std::string bracketed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string_view::npos) return std::string(text);
  const std::size_t end = text.find_last_not_of(" \t\n") + 1;
  std::string result = std::string(text.substr(0, first)) + "<* ";
  for (const char c : text.substr(first, end - first)) {
    // A `*>` would close the comment, and so would a typeset star before the `>`.
    if (c == '>' && (result.back() == '*' || (result.back() & 0x80) != 0)) result += ' ';
    result += c;
  }
  return result + " *>" + std::string(text.substr(end));
}

}  // namespace

std::string Scanner::heading(const Start& start) {
  const std::string_view text = rest_.substr(0, start.offset);
  const bool is_safe =
      start.heading_is_comments && !algol5_may_see(text, {"begin", "external", "<*"});
  // Comments in the text's own style are taken as any others are.
  std::string_view rest = after_blanks(text);
  while (is_safe && keyword_at(rest, start.dialect)) {
    rest = after_blanks(rest.substr(std::min(rest.find(';'), rest.size() - 1) + 1));
  }
  return is_safe && rest.empty() ? "" : bracketed(take(start.offset));
}

// comment = "comment" { character } ";"
std::string Scanner::blanks_and_comments() {
  std::string gap;
  while (true) {
    while (const std::size_t size = blank_at(rest_)) {
      const std::string_view blank = take(size);
      if (blank != underline) gap += blank;
    }
    const std::optional<Match> keyword = keyword_at(rest_, start_.dialect);
    if (!keyword || keyword->kind != TokenKind::comment) return gap;

    const std::size_t semicolon = rest_.find(';');
    if (semicolon == std::string_view::npos) {
      reporter_.error(position_, "this comment has no ';' to end it");
      take(rest_.size());
      return gap;
    }
    take(keyword->size);
    const std::string_view words = take(semicolon + 1 - keyword->size);
    gap += words[0] == ' ' || words[0] == '\n' ? "comment" : "comment ";
    gap += words;
  }
}

// end_comment = anything after an "end", up to the next ";", "end" or "else"
std::string Scanner::end_comment() {
  std::size_t size = 0;
  while (size < rest_.size() && rest_[size] != ';') {
    const std::string_view rest = rest_.substr(size);
    const std::optional<Match> keyword = keyword_at(rest, start_.dialect);
    if (keyword && (keyword->kind == TokenKind::end || keyword->kind == TokenKind::else_)) break;
    size += keyword ? keyword->size : std::max<std::size_t>(word_at(rest, style_).size(), 1);
  }
  const Position position = position_;
  const std::string_view text = take(size);
  const std::size_t second_line = text.find('\n');
  if (text.find(":=", second_line) != text.npos || text.find('(', second_line) != text.npos) {
    reporter_.warning(position, "the comment after this 'end' seems to hold a statement",
                      "put ';' after the 'end': its comment runs to the next ';', 'end' or 'else'");
  }
  return algol5_may_see(text, {"end", "else", "<*"}) ? bracketed(text) : std::string(text);
}

std::string Scanner::rest_of_line() {
  return std::string(take(std::min(rest_.find('\n'), rest_.size())));
}

}  // namespace rc4000::algol60
