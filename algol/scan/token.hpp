// A token is one word, sign or constant of an Algol text.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "emu/real.hpp"
#include "emu/text/source.hpp"

namespace rc4000::algol {

enum class TokenKind {
  // clang-format off
  // The reserved words, in alphabetical order. Those that C++ reserves too end in an underline.
  abs, add, and_, array, begin, boolean, case_, comment, do_, else_, end, entier, external, extract,
  false_, for_, goto_, if_, integer, label, message, mod, of, or_, own, procedure, real, round,
  shift, step, string, switch_, then, true_, until, value, while_, zone,

  plus, minus, times, divide, integer_divide, power,
  less, less_equal, equal, greater_equal, greater, not_equal, not_, implies, equivalent,
  open, close, comma, colon, semicolon, becomes,
  parameter_delimiter,  ///< `) letters:(`

  identifier, integer_constant, real_constant, string_constant, layout_constant,
  invalid,  ///< The scanner has already said what is wrong with it.
  end_of_text,
  // clang-format on
};

struct Token {
  TokenKind kind = TokenKind::end_of_text;
  Position position;
  /// An identifier in UTF-8, or the inside of a string or layout in the machine's code.
  std::string text;
  Word integer;
  Real real;
  Position after;         ///< Just past its last character.
  std::size_t index = 0;  ///< Of its first character in the scanner's Text.
};

/// The kind of a reserved word. Empty for any other word.
std::optional<TokenKind> keyword(std::string_view word);
inline bool is_keyword(TokenKind kind) {
  return kind <= TokenKind::zone;
}

/// Whether it may start a declaration or a specification.
bool is_declarator(TokenKind kind);
/// Whether it is a name, a constant or a closing bracket, which no name can follow.
bool ends_operand(TokenKind kind);

/// For messages: `'begin'`, `':='`, `a number`.
std::string describe(TokenKind kind);
std::string describe(const Token& token);

}  // namespace rc4000::algol
