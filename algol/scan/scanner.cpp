// Words and signs.
#include "algol/scan/scanner.hpp"

#include "algol/advice/syntax.hpp"

namespace rc4000::algol {

Token Scanner::next() {
  Token token;
  if (previous_ == TokenKind::end && !closed_) end_comment();
  while (!scan(token)) continue;
  if (token.kind != TokenKind::end_of_text) {
    token.after = text_.position(at_ - 1);
    ++token.after.column;
  }
  keep_count(token.kind);
  return token;
}

/// Takes one token. The result is false if it met a comment instead.
bool Scanner::scan(Token& token) {
  if (!closed_) skip_blanks_and_bracketed_comments();
  token.position = text_.position(at_);
  token.index = at_;
  const int c = text_[at_];
  if (closed_ || cut_short_ || c == Text::end) {
    token.kind = TokenKind::end_of_text;
  } else if (Text::is_letter(c)) {
    return word(token);
  } else if (Text::is_digit(c) || c == '.' || (c == '\'' && !Text::is_letter(text_[at_ + 1]))) {
    number(token);
  } else if (text_.holds(at_, "<:")) {
    string(token);
  } else if (text_.holds(at_, "<<")) {
    layout(token);
  } else {
    token.kind = sign();
  }
  return true;
}

/// Takes a name or a reserved word. The result is false if the word started a comment.
bool Scanner::word(Token& token) {
  Text::Word word = text_.word(at_);
  if (word.codes == "go") {
    const Text::Word second = text_.word(text_.skip_blanks(word.after));
    if (second.codes == "to") word = {"goto", second.after};
  }
  at_ = word.after;
  token.kind = keyword(word.codes).value_or(TokenKind::identifier);
  if (token.kind == TokenKind::comment || token.kind == TokenKind::message) {
    comment(token.index, token.kind == TokenKind::message);
    return false;
  }
  if (token.kind == TokenKind::identifier) token.text = iso_to_utf8(word.codes);
  return true;
}

// Scans an operator or a punctuation mark. Where one sign begins another, as `:` begins `:=`, the
// longer one wins.
TokenKind Scanner::sign() {
  using T = TokenKind;
  const Index start = at_++;
  switch (text_[start]) {
    case '+': return T::plus;
    case '-': return accept(',') ? T::not_ : T::minus;
    case '*': return accept('*') ? T::power : T::times;
    case '/': return accept('/') ? T::integer_divide : T::divide;
    case '<':
      if (accept('=')) return T::less_equal;
      return accept('>') ? T::not_equal : T::less;
    case '>': return accept('=') ? T::greater_equal : T::greater;
    case '=':
      if (accept('>')) return T::implies;
      return accept('=') ? T::equivalent : T::equal;
    case '&': return T::and_;
    case '!': return T::or_;
    case '(': return T::open;
    case ')': return accept_parameter_delimiter() ? T::parameter_delimiter : T::close;
    case ',': return T::comma;
    case ':': return accept('=') ? T::becomes : T::colon;
    case ';': return T::semicolon;
    default: return unknown_sign(start);
  }
}

/// Gives one message for a run of the same sign, or for a text in quotes.
TokenKind Scanner::unknown_sign(Index start) {
  error(start, advice::on_unknown_sign(text_.written(start)));
  if (text_[start] == '"' || text_[start] == '\'') {
    while (text_[at_] != text_[start] && text_[at_] != '\n' && text_[at_] != Text::end) ++at_;
  }
  while (text_[at_] == text_[start]) ++at_;
  return TokenKind::invalid;
}

/// Takes the second character of a sign. Spaces may part it from the first, as they do in old
/// listings. That is safe, since no correct text has those two characters as signs of their own.
bool Scanner::accept(char code) {
  Index i = at_;
  while (text_[i] == '_' || text_[i] == ' ') ++i;
  if (text_[i] != code) return false;
  at_ = i + 1;
  return true;
}

/// After a closing bracket, takes the rest of `) letters:(`. That is Algol's long form of the comma
/// between parameters, as in `move(n) from:(a) to:(b)`. The parser could not find it by itself,
/// because the letters may spell `comment` or `end`.
bool Scanner::accept_parameter_delimiter() {
  const Index letters = text_.skip_blanks(at_);
  Index i = letters;
  while (Text::is_letter(text_[i]) || Text::is_blank(text_[i])) ++i;
  if (i == letters || text_[i] != ':') return false;
  i = text_.skip_blanks(i + 1);
  if (text_[i] != '(') return false;
  // A pair of bounds can look the same: array a((n + 1) mod k:(m)).
  const bool in_bounds = in_array_list_ && open_brackets_ == 2;
  if (in_bounds && keyword(text_.word(letters).codes)) return false;
  at_ = i + 1;
  return true;
}

/// Keeps track of the blocks and brackets that are open.
void Scanner::keep_count(TokenKind kind) {
  using T = TokenKind;
  if (kind == T::begin || kind == T::external) ++open_blocks_;
  if (kind == T::end) closed_ = --open_blocks_ <= 0;
  if (kind == T::open) ++open_brackets_;
  if (kind == T::close) --open_brackets_;
  if (kind == T::array) in_array_list_ = true;
  if (kind == T::semicolon) {
    in_array_list_ = false;
    open_brackets_ = 0;
  }
  previous_ = kind;
  ++token_count_;
}

void Scanner::error(Index at, Advice advice) {
  reporter_.error(text_.position(at), std::move(advice.message), std::move(advice.hint));
}

}  // namespace rc4000::algol
