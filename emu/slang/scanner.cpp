// The scanner works on one line at a time, and `at_` is its place in that line. A line with signs
// beyond ASCII is first turned into the machine's code, and `code()` hides the difference. A fault
// is not reported here, but makes a token of the kind `bad`, since `c.` may skip that text.
#include "emu/slang/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "emu/instruction.hpp"
#include "emu/slang/assembler.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::slang {
namespace {

bool is_digit_code(int code) {
  return code >= '0' && code <= '9';
}
bool is_small_letter_code(int code) {
  return code >= 'a' && code <= 'z';
}
bool is_capital_code(int code) {
  return code >= 'A' && code <= 'Z';
}

/// Turns the token into a bad one with this message, unless it has an earlier fault.
void mark_bad(Token& token, std::string message, std::string_view hint = {}) {
  if (token.kind == TokenKind::bad) return;
  token.kind = TokenKind::bad;
  token.text = std::move(message);
  token.hint = hint;
}

/// A letter and a point make a directive, except for the operators `a.` and `o.`.
TokenKind kind_of_pointed_letter(char letter) {
  if (letter == 'a') return TokenKind::bit_and;
  if (letter == 'o') return TokenKind::bit_or;
  return TokenKind::directive;
}

/// The RC 8000 gave two instructions new names, and the monitor's text uses both.
std::optional<Opcode> opcode_by_any_name(std::string_view name) {
  if (name == "zl") return Opcode::bz;
  if (name == "el") return Opcode::bl;
  return opcode_named(name);
}

/// What the writer may have meant by a character that SLANG does not use.
std::string_view hint_for_stray_sign(int sign) {
  if (is_capital_code(sign)) return "SLANG is written in small letters";
  if (sign == '"') return "a text is written <:like this:>";
  if (sign == '#') return "a comment starts with a semicolon";
  if (sign == '&') return "the operator for and is a.";
  return "";
}

}  // namespace

Scanner::Scanner(const Source& source, Spellings spellings)
    : spellings_(spellings), rest_(source.text), line_number_(source.first_line - 1) {
  start_line();
}

Token Scanner::next() {
  const int first = skip_spaces();
  Token token;
  token.position = position();
  if (first == ';' || first == '\n') {
    if (rest_.empty()) return token;
    start_line();
    token.kind = TokenKind::new_line;
  } else if (is_digit_code(first)) {
    token.kind = TokenKind::digits;
    scan_digits(token.text);
  } else if (is_small_letter_code(first)) {
    scan_letter(token);
  } else {
    scan_sign(token);
  }
  return token;
}

void Scanner::start_line() {
  line_ = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
  ++line_number_;
  unsigned char all_bits = 0;
  for (const char octet : line_) all_bits |= octet;
  plain_ = all_bits < 0x80;
  spelled_.clear();
  if (!plain_) spelled_ = to_iso({"", std::string(line_), line_number_}, spellings_);
  size_ = plain_ ? line_.size() : spelled_.size();
  at_ = 0;
}

int Scanner::code(std::size_t ahead) const {
  const std::size_t at = at_ + ahead;
  if (at >= size_) return '\n';
  return plain_ ? line_[at] : spelled_[at].code;
}

Position Scanner::position() const {
  if (spelled_.empty()) return {line_number_, static_cast<int>(at_) + 1};
  if (at_ < size_) return spelled_[at_].position;
  return {line_number_, spelled_.back().position.column + 1};
}

std::string Scanner::describe_current() const {
  return describe_character(plain_ ? static_cast<char32_t>(line_[at_]) : spelled_[at_].written);
}

/// Returns the first code that counts, without taking it.
int Scanner::skip_spaces() {
  for (;; ++at_) {
    const int c = code();
    if (c != ' ' && c != '\t' && c != '\r' && c != iso::form_feed && c != iso::rubout) return c;
  }
}

bool Scanner::accept(char wanted) {
  if (skip_spaces() != wanted) return false;
  ++at_;
  return true;
}

void Scanner::scan_digits(std::string& digits) {
  for (; is_digit_code(skip_spaces()); ++at_) digits += static_cast<char>(code());
}

/// What a letter starts is decided by the next character that is not a space: `rl` is a mnemonic,
/// `r1` a name and `r.` a directive. Only k can stand alone.
void Scanner::scan_letter(Token& token) {
  const char letter = token.letter = static_cast<char>(code());
  ++at_;
  const int second = skip_spaces();
  if (is_small_letter_code(second)) {
    const char pair[] = {letter, static_cast<char>(second)};
    if (const auto opcode = opcode_by_any_name({pair, 2})) {
      ++at_;
      token.kind = TokenKind::mnemonic;
      token.number = static_cast<int>(*opcode);
      return;
    }
  }
  if (is_digit_code(second)) {
    scan_name_or_register(token);
  } else if (letter == 'k') {
    token.kind = TokenKind::k;
  } else if (accept('.')) {
    token.kind = kind_of_pointed_letter(letter);
    if (letter == 'm') scan_message(token);
  } else if (is_small_letter_code(second)) {
    // Take the whole word, so that the end of `done.` does not pass for a directive.
    std::string word(1, letter);
    for (; is_small_letter_code(code()); ++at_) {
      if (word.size() < 20) word += static_cast<char>(code());
    }
    mark_bad(token, fmt::format("'{}' is neither an instruction nor a name", word),
             "a name is one letter and an index, such as a0 or g54");
  } else {
    const bool like_exponent = letter == 'e' && (second == '-' || second == '+');
    mark_bad(token, fmt::format("the letter {} stands alone", letter),
             like_exponent
                 ? "an exponent is written 1'-8"
                 : "a name has an index, as in a0, and a directive has a point, as in w.");
  }
}

/// Reads the digits after a letter. w and x make registers, and other letters make names.
void Scanner::scan_name_or_register(Token& token) {
  if (token.letter == 'w' || token.letter == 'x') {
    // Only one digit belongs to a register: `al w1 5` reads the same as `alw15`.
    const bool working = token.letter == 'w';
    token.kind = working ? TokenKind::w_register : TokenKind::x_register;
    token.number = code() - '0';
    ++at_;
    if (token.number > 3 || (!working && token.number == 0)) {
      mark_bad(token, fmt::format("there is no register {}", token.name().spelling()),
               working ? "the working registers are w0 to w3" : "the index registers are x1 to x3");
    }
    return;
  }
  token.kind = TokenKind::name;
  for (; is_digit_code(skip_spaces()); ++at_) {
    token.number = std::min(token.number * 10 + (code() - '0'), limits::name_index + 1);
  }
  if (token.letter == 'k') mark_bad(token, "k is the current address and takes no index");
  if (token.number > limits::name_index) {
    mark_bad(token, fmt::format("the index of a name is at most {}", limits::name_index));
  }
}

void Scanner::scan_message(Token& token) {
  token.kind = TokenKind::message;
  skip_spaces();
  std::string_view text = line_;
  for (int column = position().column; column > 1 && !text.empty(); --column) {
    text.remove_prefix(utf8::first(text).size);
  }
  token.text = text.substr(0, text.find_last_not_of(" \t\r") + 1);
  at_ = size_;
}

/// Reads what follows `<:`, up to `:>`. Spaces count here, and the text may run over several lines.
/// After a fault it still reads to the end, so that the rest is not taken for statements.
void Scanner::scan_text(Token& token) {
  token.kind = TokenKind::text;
  while (code() != ':' || code(1) != '>') {
    if (at_ >= size_ && rest_.empty()) {
      mark_bad(token, "this text has no end", "close it with :>");
      return;
    }
    if (code() == '<') {
      scan_character_number(token);
      continue;
    }
    if (token.kind == TokenKind::text && code() == iso::unknown) {
      token.position = position();
      mark_bad(token, fmt::format("the ISO code has no {}", describe_current()));
    }
    if (token.kind == TokenKind::text) token.text += static_cast<char>(code());
    if (at_++ >= size_) start_line();
  }
  at_ += 2;
}

/// `<10>` is the character with that number; any other `<` is itself.
void Scanner::scan_character_number(Token& token) {
  constexpr int greatest = 255;
  std::size_t length = 1;
  int number = 0;
  for (; is_digit_code(code(length)); ++length) {
    number = std::min(number * 10 + (code(length) - '0'), greatest + 1);
  }
  const bool numbered = length > 1 && code(length) == '>';
  if (token.kind == TokenKind::text) {
    token.text += numbered ? static_cast<char>(number) : '<';
    if (numbered && number > greatest) {
      token.position = position();
      mark_bad(token, fmt::format("the number of a character is at most {}", greatest));
    }
  }
  at_ += numbered ? length + 1 : 1;
}

/// Reads an operator or a punctuation mark. Three are written with two characters: `(:` and `:)`
/// are the brackets of an expression, and `<:` opens a text.
void Scanner::scan_sign(Token& token) {
  const int sign = code();
  ++at_;
  switch (sign) {
    case ',': token.kind = TokenKind::comma; return;
    case '+': token.kind = TokenKind::plus; return;
    case '-': token.kind = TokenKind::minus; return;
    case '*': token.kind = TokenKind::times; return;
    case '/': token.kind = TokenKind::divide; return;
    case '>': token.kind = TokenKind::shift_right; return;
    case '.': token.kind = TokenKind::point; return;
    case '\'': token.kind = TokenKind::ten; return;
    case '=': token.kind = TokenKind::equals; return;
    case ')': token.kind = TokenKind::close_indirect; return;
    case '(': token.kind = accept(':') ? TokenKind::open_bracket : TokenKind::open_indirect; return;
    case ':': token.kind = accept(')') ? TokenKind::close_bracket : TokenKind::colon; return;
    case '<':
      token.kind = TokenKind::shift_left;
      if (accept(':')) scan_text(token);
      return;
    default: break;
  }
  --at_;
  mark_bad(token, fmt::format("{} has no meaning here", describe_current()),
           hint_for_stray_sign(sign));
  ++at_;
}

}  // namespace rc4000::slang
