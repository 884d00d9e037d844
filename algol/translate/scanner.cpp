// Words and signs.
#include "algol/translate/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "emu/text/escape.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::algol60 {
namespace {

bool ends_operand(TokenKind kind) {
  return kind == T::name || kind == T::integer_constant || kind == T::real_constant ||
         kind == T::close || kind == T::close_subscript || kind == T::true_ || kind == T::false_;
}

std::string_view after_spaces(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
}

/// Whether the text starts with a name and a colon. A label declares itself, so if it were joined
/// to a name on the line before, a missing semicolon between them would never be noticed.
bool starts_label(std::string_view text) {
  while (const std::size_t size = word_at(text, Style::reserved).size()) {
    text = after_spaces(text.substr(size));
  }
  return text.starts_with(':') && !after_spaces(text.substr(1)).starts_with('=');
}

}  // namespace

Scanner::Scanner(const Source& source, const Start& start, Reporter& reporter)
    : start_(start),
      style_(start.dialect.style),
      reporter_(reporter),
      rest_(source.text),
      position_{source.first_line, 1} {}

// Each round takes the blanks and comments before a token, and then the token. The heading counts
// as a comment before the first.
Tokens Scanner::all_tokens() {
  Tokens tokens;
  Token token{.gap = heading(start_)};
  Position after_last = position_;
  while (!closed_ && !reporter_.full()) {
    if (previous_ == TokenKind::end) token.gap = end_comment();
    token.gap += blanks_and_comments();
    if (rest_.empty()) break;

    token.position = position_;
    const std::string_view from = rest_;
    scan(token);
    token.written = from.substr(0, from.size() - rest_.size());
    keep_count(token.kind);
    after_last = position_;
    tokens.push_back(std::move(token));
    token = {};
  }
  token.position = after_last;
  if (has_program_) token.gap = closed_ ? rest_of_line() : "";
  tokens.push_back(std::move(token));
  return tokens;
}

/// Takes one token. The order of the tests matters where two kinds start alike: among quoted
/// keywords, an apostrophe may start `'BEGIN'`, the number `'-3`, a string or the sign `'/'`.
void Scanner::scan(Token& token) {
  if (const std::optional<Match> keyword = keyword_at(rest_, start_.dialect)) {
    token.kind = keyword->kind;
    take(keyword->size);
  } else if (starts_number(rest_)) {
    number(token);
  } else if (letter_or_digit_at(rest_, style_) != 0 && !sign_at(rest_)) {
    name_or_operator(token);
  } else if (quotes_at(rest_) != nullptr) {
    string(token);
  } else if (sign_of_algol5(token)) {
    return;
  } else if (const std::optional<Match> sign = sign_at(rest_)) {
    token.kind = sign->kind;
    take(sign->size);
    if (token.kind == TokenKind::close && parameter_delimiter()) {
      token.kind = TokenKind::parameter_delimiter;
    }
  } else {
    unknown(token);
  }
}

/// Spaces mean nothing in Algol 60, so the words that follow each other in a line are one name,
/// up to a keyword or an operator: `if last row div 2` has the name `lastrow`.
void Scanner::name_or_operator(Token& token) {
  std::string_view word = word_at(rest_, style_);
  if (is_operator(word, ends_operand(previous_))) {
    token.kind = operator_named(take(word.size())).value_or(TokenKind::invalid);
    return;
  }
  token.kind = TokenKind::name;
  std::vector<std::string_view> words;
  while (true) {
    token.text += take(word.size());
    words.push_back(word);
    std::string_view next = after_spaces(rest_);
    const bool ends_line = blank_at(next) > 0;
    if (ends_line && start_.dialect.names_span_lines && !starts_label(after_blanks(next))) {
      next = after_blanks(next);
    }
    word = word_at(next, style_);
    if (word.empty() || keyword_at(next, start_.dialect) || sign_at(next)) break;
    if (is_operator(word, true)) break;
    take(rest_.size() - next.size());
  }
  if (!in_declaration_ || open_subscripts_ > 0) return;
  for (const std::string_view each : words) {
    const std::optional<TokenKind> kind = operator_named(each);
    if (kind && (words.size() > 1 || kind == TokenKind::not_)) words_of_names_.insert(each);
  }
}

/// Whether a bare word of the text, such as `div`, is an operator here. These words are not
/// reserved, and `mod(a, b)` or `integer power` use them as names. So the word must stand where
/// only an operator can.
bool Scanner::is_operator(std::string_view word, bool after_operand) const {
  const std::optional<TokenKind> kind = operator_named(word);
  if (!kind || words_of_names_.contains(word)) return false;
  if (style_ != Style::reserved && !start_.dialect.bare_operators) return false;
  if (in_declaration_ && open_subscripts_ == 0) return false;
  if (after_operand == (kind == TokenKind::not_)) return false;
  const auto end_of_word = static_cast<std::size_t>(word.data() - rest_.data()) + word.size();
  return starts_operand(after_blanks(rest_.substr(end_of_word)));
}

bool Scanner::starts_operand(std::string_view text) const {
  if (const std::optional<Match> keyword = keyword_at(text, start_.dialect)) {
    return keyword->kind == T::true_ || keyword->kind == T::false_;
  }
  if (const std::optional<Match> sign = sign_at(text)) {
    const T kind = sign->kind;
    return kind == T::open || kind == T::not_ || kind == T::minus || kind == T::plus;
  }
  return starts_number(text) || letter_or_digit_at(text, style_) != 0;
}

/// After a closing bracket, takes the rest of `) letters: (`, the long form of the comma between
/// parameters. The bounds `[(n + 1) div k: (m)]` look the same, and are none.
bool Scanner::parameter_delimiter() {
  if (open_subscripts_ > 0) return false;
  std::string_view text = after_blanks(rest_);
  if (starts_with_digit(text) || word_at(text, style_).empty()) return false;
  while (const std::size_t size = word_at(text, style_).size()) {
    text = after_blanks(text.substr(size));
  }
  if (!text.starts_with(':')) return false;
  text = after_blanks(text.substr(1));
  if (!text.starts_with('(')) return false;
  take(rest_.size() - text.size() + 1);
  return true;
}

/// Takes a string, layout, comment or sign that only Algol 5 has, as an invalid token whose text is
/// its opening sign. Those tokens are the evidence that `leans_to_algol60` weighs.
bool Scanner::sign_of_algol5(Token& token) {
  struct Foreign {
    std::string_view open;
    std::string_view close;
    std::string_view hint;
  };
  static constexpr Foreign foreign[] = {
      {"<:", ":>", "write a string as \"text\""},
      {"<<", ">", "it has no layouts"},
      {"<*", "*>", "write a comment as 'comment text;'"},
      {"//", "", "integer division is '%' or 'div', and a comment is 'comment text;'"},
  };
  if (rest_.starts_with("-,") && style_ == Style::gier) {
    token.kind = TokenKind::not_;
    take(2);
    return true;
  }
  for (const Foreign& each : foreign) {
    if (!rest_.starts_with(each.open)) continue;
    reporter_.error(position_, fmt::format("Algol 60 has no '{}'", each.open),
                    std::string(each.hint));
    token.kind = TokenKind::invalid;
    token.text = take(each.open.size());
    take(std::min(rest_.find(each.close), rest_.size()));
    take(each.close.size());
    return true;
  }
  return false;
}

/// Reports a misspelt keyword as a whole, or else one character.
void Scanner::unknown(Token& token) {
  token.kind = TokenKind::invalid;
  const bool quoted = style_ == Style::quoted && rest_.starts_with('\'');
  std::size_t size = word_at(rest_.substr(quoted ? 1 : 0), Style::reserved).size();
  if (size == 0) {
    const utf8::Decoded sign = utf8::first(rest_);
    reporter_.error(position_, describe_character(sign.character) + " is no sign of Algol 60");
    take(sign.size);
    return;
  }
  if (quoted) size += rest_.substr(size + 1).starts_with('\'') ? 2 : 1;
  while (rest_.substr(size).starts_with(underline)) {
    size += underline.size();
    size += word_at(rest_.substr(size), Style::reserved).size();
  }
  const Position position = position_;
  reporter_.error(position, shortened(take(size)) + " is no keyword of Algol 60");
}

/// Keeps track of what is open. The program is the first block that is not in a procedure. Such a
/// procedure ends at the first semicolon after its heading that is outside all blocks:
///
///     procedure p(x); value x; real x; begin ... end; begin ... end
///     '--------- in_heading_ --------'              ^ the procedure ends
void Scanner::keep_count(TokenKind kind) {
  if (open_blocks_ == 0) {
    const bool specifies = is_declarator(kind) || kind == T::value;
    if (kind == T::procedure) in_procedure_ = in_heading_ = true;
    if (previous_ == T::semicolon && !specifies) in_heading_ = false;
    if (kind == T::semicolon && !in_heading_) in_procedure_ = false;
  }
  if (kind == T::begin) ++open_blocks_;
  if (kind == T::end && --open_blocks_ <= 0 && !in_procedure_) has_program_ = true;
  if (has_program_ && open_blocks_ <= 0) {
    if (kind == T::end) closed_ = open_blocks_ < 0 || !goes_on_after_end();
    if (kind == T::semicolon && !in_procedure_) closed_ = !starts_procedure(rest_, start_.dialect);
  }

  if (kind == T::open_subscript) ++open_subscripts_;
  if (kind == T::close_subscript) --open_subscripts_;
  if (is_declarator(kind)) in_declaration_ = true;
  if (kind == T::semicolon || kind == T::becomes) in_declaration_ = false;
  if (kind == T::semicolon) open_subscripts_ = 0;
  previous_ = kind;
}

/// After the `end` of the program, or of a procedure that follows it: whether there is more to
/// translate. That is the rest of this procedure, or a semicolon in this line and then another.
bool Scanner::goes_on_after_end() const {
  const std::optional<Match> next = keyword_at(after_blanks(rest_), start_.dialect);
  if (in_procedure_ && next && next->kind == T::else_) return true;
  const std::size_t stop = rest_.find_first_of(";\n");
  if (stop == std::string_view::npos || rest_[stop] != ';') return false;
  return starts_procedure(rest_.substr(stop + 1), start_.dialect);
}

/// Moves on by so many octets, or to the end of the text, and gives what it passed.
std::string_view Scanner::take(std::size_t size) {
  const std::string_view taken = rest_.substr(0, size);
  rest_.remove_prefix(taken.size());
  for (const char octet : taken) {
    const bool continues_character = (octet & 0xc0) == 0x80;
    if (!continues_character) ++position_.column;
    if (octet == '\n') position_ = {position_.line + 1, 1};
  }
  return taken;
}

}  // namespace rc4000::algol60
