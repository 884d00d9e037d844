// Words and signs.
#include "algol/scan/scanner.hpp"

namespace rc4000::algol {

Scanner::Scanner(const Source& source, Reporter& reporter) : text_(source), reporter_(reporter) {
  skip_heading();
}

Token Scanner::next() {
  Token token;
  if (previous_ == TokenKind::end && !closed_) end_comment();
  while (!scan(token)) {
  }
  if (token.kind != TokenKind::end_of_text) {
    token.after = text_.position(at_ - 1);
    ++token.after.column;
  }
  follow(token);
  return token;
}

/// False if it met a comment instead of a token.
bool Scanner::scan(Token& token) {
  if (!closed_) skip_blanks_and_notes();
  token.position = text_.position(at_);
  const int c = text_[at_];
  if (closed_ || cut_short_ || c == Text::end) {
    token.kind = TokenKind::end_of_text;
  } else if (skip_foreign_comment()) {
    return false;
  } else if (Text::is_letter(c)) {
    return word(token);
  } else if (c == '"' || c == '`' || (c == '\'' && !starts_exponent(at_ + 1))) {
    quotation(token);
  } else if (Text::is_digit(c) || c == '.' || c == '\'') {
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

bool Scanner::word(Token& token) {
  const Index start = at_;
  std::string codes = name();
  std::optional<TokenKind> kind = keyword(codes);
  if (!kind) kind = capital_keyword(start, codes);
  if (codes == "go") {
    if (const Text::Word to = text_.word(text_.skip_blanks(at_)); to.codes == "to") {
      kind = TokenKind::goto_;
      at_ = to.after;
    }
  }
  if (kind == TokenKind::comment || kind == TokenKind::message) {
    comment(start, kind == TokenKind::message);
    return false;
  }
  token.kind = kind.value_or(TokenKind::identifier);
  if (!kind) {
    const bool danish = codes.find_first_of("[\\]{|}") != std::string::npos;
    token.text = danish ? iso_to_utf8(codes) : std::move(codes);
  }
  return true;
}

/// Letters and digits, up to an Æ that is meant as a square bracket.
std::string Scanner::name() {
  std::string codes;
  for (int c = text_[at_]; Text::is_letter(c) || Text::is_digit(c) || c == '_'; c = text_[++at_]) {
    if (c == '[' && !codes.empty() && mend_square_brackets(codes, at_)) return codes;
    if (c != '_') codes += static_cast<char>(c);
  }
  if (const Index next = text_.skip_blanks(at_); text_[next] == '[' && !keyword(codes)) {
    mend_square_brackets(codes, next);
  }
  return codes;
}

TokenKind Scanner::sign() {
  using T = TokenKind;
  const Index start = at_++;
  switch (text_[start]) {
    case '+': return T::plus;
    case '-': return accept(',') ? T::not_ : T::minus;
    case '*': return accept('*') ? T::power : T::times;
    case '/':
      if (accept('=')) return misspelt(start, "/=", T::not_equal);
      return accept('/') ? T::integer_divide : T::divide;
    case '<': return accept('=') ? T::less_equal : accept('>') ? T::not_equal : T::less;
    case '>': return accept('=') ? T::greater_equal : T::greater;
    case '=':
      if (text_[at_] == '<' && text_[at_ + 1] != ':' && text_[at_ + 1] != '<' && accept('<')) {
        return misspelt(start, "=<", T::less_equal);
      }
      return accept('>') ? T::implies : accept('=') ? T::equivalent : T::equal;
    case '&': return accept('&') ? misspelt(start, "&&", T::and_) : T::and_;
    case '!': return accept('=') ? misspelt(start, "!=", T::not_equal) : T::or_;
    case '(': return T::open;
    case ')': return parameter_delimiter() ? T::comma : T::close;
    case ',': return T::comma;
    case ':': return accept('=') ? T::becomes : T::colon;
    case ';': return T::semicolon;
    default: return foreign_sign(start);
  }
}

/// The second character of a sign. Spaces may part it from the first, as they do in old listings:
/// no correct text has those two characters as signs of their own.
bool Scanner::accept(char code) {
  Index i = at_;
  while (text_[i] == '_' || text_[i] == ' ') ++i;
  if (text_[i] != code) return false;
  at_ = i + 1;
  return true;
}

/// Takes the rest of `) letters:(`, if that is what the bracket starts.
bool Scanner::parameter_delimiter() {
  const Index letters = text_.skip_blanks(at_);
  Index i = letters;
  while (Text::is_letter(text_[i]) || Text::is_blank(text_[i])) ++i;
  if (i == letters || text_[i] != ':') return false;
  i = text_.skip_blanks(i + 1);
  if (text_[i] != '(') return false;
  // These are bounds: array a((n + 1) mod k:(m)).
  if (declarator_ == TokenKind::array && brackets_ == 2 && keyword(text_.word(letters).codes)) {
    return false;
  }
  at_ = i + 1;
  return true;
}

/// Keeps track of where in the program the scanner is.
void Scanner::follow(const Token& token) {
  using T = TokenKind;
  switch (token.kind) {
    case T::begin:
    case T::external: stretch_before_begin_.push_back(stretch_++); [[fallthrough]];
    case T::semicolon:
      declarator_.reset();
      brackets_ = 0;
      break;
    case T::end:
      ++stretch_;
      if (!stretch_before_begin_.empty()) {
        stretch_before_closed_begin_ = stretch_before_begin_.back();
        stretch_before_begin_.pop_back();
      }
      closed_ = stretch_before_begin_.empty();
      break;
    case T::open: ++brackets_; break;
    case T::close: --brackets_; break;
    case T::identifier:
      if (!declarator_ || (brackets_ > 0 && declarator_ != T::procedure)) break;
      declared_.insert(token.text);
      if (declarator_ == T::array || previous_ == T::switch_) subscripted_.insert(token.text);
      if (previous_ == T::procedure) stretch_of_procedure_[token.text] = stretch_;
      break;
    default:
      if (is_declarator(token.kind) && (previous_ == T::semicolon || previous_ == T::begin ||
                                        previous_ == T::external || is_declarator(previous_))) {
        declarator_ = token.kind;
      }
  }
  previous_ = token.kind;
}

void Scanner::error(Index at, std::string message, std::string hint) {
  reporter_.error(text_.position(at), std::move(message), std::move(hint));
}

}  // namespace rc4000::algol
