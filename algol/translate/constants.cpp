// Numbers and strings.
#include <algorithm>
#include <charconv>

#include "algol/translate/scanner.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::algol60 {
namespace {

/// Whether an exponent, with or without its sign, starts the text.
bool starts_exponent(std::string_view text) {
  const std::optional<Match> sign = sign_at(text);
  const bool has_sign = sign && (sign->kind == TokenKind::plus || sign->kind == TokenKind::minus);
  return starts_with_digit(has_sign ? after_blanks(text.substr(sign->size)) : text);
}

/// Escapes can make octets that are not UTF-8. They are taken as Latin-1. A zero ends the string,
/// as it does in C.
std::string as_utf8(std::string_view octets) {
  std::string text;
  while (!octets.empty() && octets[0] != '\0') {
    const utf8::Decoded next = utf8::first(octets);
    utf8::append(text, next.valid ? next.character : static_cast<unsigned char>(octets[0]));
    octets.remove_prefix(next.size);
  }
  return text;
}

}  // namespace

bool Scanner::starts_number(std::string_view text) const {
  if (starts_with_digit(text.substr(text.starts_with('.') ? 1 : 0))) return true;
  const std::size_t ten = ten_at(text, style_);
  return ten != 0 && starts_exponent(after_blanks(text.substr(ten)));
}

// number = digits [ "." [ digits ] ] [ exponent ] | "." digits [ exponent ] | exponent
// exponent = ten [ "+" | "-" ] digits
void Scanner::number(Token& token) {
  token.kind = TokenKind::integer_constant;
  token.text = digits();
  if (rest_.starts_with('.')) {
    take(1);
    const std::string fraction = digits();
    token.text += "." + (fraction.empty() ? "0" : fraction);
    token.kind = TokenKind::real_constant;
  }
  std::string_view exponent = after_blanks(rest_);
  if (const std::size_t ten = ten_at(exponent, style_)) {
    exponent = after_blanks(exponent.substr(ten));
  } else if (rest_.starts_with('e') || rest_.starts_with('E')) {
    exponent = rest_.substr(1);
  } else {
    return;
  }
  if (!starts_exponent(exponent)) return;
  take(rest_.size() - exponent.size());
  token.text += '\'';
  if (const std::optional<Match> sign = sign_at(rest_)) {
    token.text += in_algol5(sign->kind);
    take(rest_.size() - after_blanks(rest_.substr(sign->size)).size());
  }
  token.text += digits();
  token.kind = TokenKind::real_constant;
}

/// Takes digits, and the spaces between them.
std::string Scanner::digits() {
  std::string result;
  while (true) {
    const std::size_t spaces = std::min(rest_.find_first_not_of(' '), rest_.size());
    if (!starts_with_digit(rest_.substr(spaces))) return result;
    result += take(spaces + 1).back();
  }
}

void Scanner::string(Token& token) {
  std::string octets;
  const Quotes* quotes = quotes_at(rest_);
  while (true) {
    const Position position = position_;
    take(quotes->open.size());
    if (!(quotes->as_in_c ? string_as_in_c(*quotes, octets) : nested_string(*quotes, octets))) {
      reporter_.error(position, "this string has no " + std::string(quotes->close) + " to end it");
      token.kind = TokenKind::invalid;
      return;
    }
    const std::string_view next = after_blanks(rest_);
    if (!quotes->as_in_c || quotes_at(next) != quotes) break;
    take(rest_.size() - next.size());
  }
  token.kind = TokenKind::string_constant;
  token.text = as_utf8(octets);
}

/// Takes the inside of a string and its closing quote. The result is false if it has none.
bool Scanner::string_as_in_c(const Quotes& quotes, std::string& octets) {
  while (!rest_.empty() && !rest_.starts_with(quotes.close)) {
    if (rest_[0] == '\\') {
      escape(octets);
    } else {
      octets += take(1);
    }
  }
  return !take(quotes.close.size()).empty();
}

/// The same for a string that may hold strings. Their quotes are part of it.
bool Scanner::nested_string(const Quotes& quotes, std::string& octets) {
  for (int depth = 1; !rest_.empty();) {
    if (rest_.starts_with(quotes.close)) {
      const std::string_view quote = take(quotes.close.size());
      if (--depth == 0) return true;
      octets += quote;
    } else if (rest_.starts_with(quotes.open)) {
      ++depth;
      octets += take(quotes.open.size());
    } else {
      octets += take(1);
    }
  }
  return false;
}

/// Takes one of C's escapes, such as `\n`, `\x25` or `\101`. Before any other character, the
/// backslash only takes away that character's special meaning.
void Scanner::escape(std::string& octets) {
  constexpr std::string_view letters = "abfnrtv";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v";
  take(1);
  const bool is_hex = rest_.starts_with('x');
  const std::string_view digits = is_hex ? rest_.substr(1, 2) : rest_.substr(0, 3);
  unsigned code = 0;
  const char* end =
      std::from_chars(digits.data(), digits.data() + digits.size(), code, is_hex ? 16 : 8).ptr;
  if (end != digits.data()) {
    take(static_cast<std::size_t>(end - rest_.data()));
    octets += static_cast<char>(code);
    return;
  }
  const std::string_view next = take(1);
  if (next.empty() || next == "\n") return;
  const std::size_t known = letters.find(next[0]);
  octets += known == std::string_view::npos ? next[0] : meanings[known];
}

}  // namespace rc4000::algol60
