// A token is one word, sign or constant of an Algol 60 text, however it was spelt.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emu/text/source.hpp"

namespace rc4000::algol60 {

enum class TokenKind {
  // clang-format off
  array, begin, boolean, comment, do_, else_, end, false_, for_, goto_, if_, integer, label, own,
  procedure, real, step, string, switch_, then, true_, until, value, while_,

  plus, minus, times, divide, integer_divide, mod, power,
  less, less_equal, equal, greater_equal, greater, not_equal,
  not_, and_, or_, implies, equivalent,
  open, close, open_subscript, close_subscript, comma, colon, semicolon, becomes,
  parameter_delimiter,  ///< `) letters: (`

  name, integer_constant, real_constant, string_constant,
  invalid,  ///< The scanner has already said what is wrong with it.
  end_of_text,
  // clang-format on
};

struct Token {
  TokenKind kind = TokenKind::end_of_text;
  Position position;
  std::string_view written;  ///< As it stands in the text.
  /// A name without its spaces, a number as Algol 5 spells it, or the inside of a string in UTF-8.
  std::string text;
  /// The blanks and comments between the token before and this one, as Algol 5 spells them.
  std::string gap;
};
using Tokens = std::vector<Token>;

/// The tables and the grammar name kinds of token on nearly every line, so the name is kept short.
using T = TokenKind;

/// Whether it may start a declaration or a specification.
inline bool is_declarator(TokenKind kind) {
  return kind == T::own || kind == T::integer || kind == T::real || kind == T::boolean ||
         kind == T::array || kind == T::switch_ || kind == T::procedure || kind == T::label ||
         kind == T::string;
}

}  // namespace rc4000::algol60
