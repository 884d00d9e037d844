// The Revised Report left it to each computer how to spell bold words and signs such as ≤. These
// tables hold the spellings that the translator knows, and docs/algol60.md shows them. To teach it
// another, add a row in spellings.cpp.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "algol/translate/token.hpp"

namespace rc4000::algol60 {

/// How a text marks its keywords.
enum class Style {
  reserved,    ///< begin
  quoted,      ///< 'BEGIN'
  underlined,  ///< U+0332 after each letter
  gier,        ///< _b_e_g_i_n
};

/// Which reserved words are keywords. Where `step` is one, `Step` may be a name. The other styles
/// take any letters.
enum class Letters { small, capital, any };

struct Dialect {
  Style style = Style::reserved;
  Letters letters = Letters::any;
  bool bare_operators = false;    ///< Though keywords are marked, a word such as `div` need not be.
  bool names_span_lines = false;  ///< A line end within a name means no more than a space.
};

/// For a person: "quoted keywords".
std::string_view describe(Style style);

inline constexpr std::string_view underline = "\u0332";

/// A word or sign that stands at the start of a text, and its size in octets.
struct Match {
  TokenKind kind = TokenKind::invalid;
  std::size_t size = 0;
};

/// The keyword that starts the text. An operator such as 'DIV' counts if it is marked as keywords
/// are. As a bare word it could be a name, so that is left to `operator_named`.
std::optional<Match> keyword_at(std::string_view text, Dialect dialect);
/// The operator that a word such as `div` or `NOT` may stand for.
std::optional<TokenKind> operator_named(std::string_view word);
/// The longest sign that starts the text.
std::optional<Match> sign_at(std::string_view text);

/// The size of the sign for "times ten to the" that starts the text, or 0. The letter e is not
/// counted here, since it is such a sign only after a digit.
std::size_t ten_at(std::string_view text, Style style);

struct Quotes {
  std::string_view open;
  std::string_view close;
  bool as_in_c = false;  ///< Such a string has escapes and joins the next. The others nest.
};
/// The quotes of the string that starts the text, or null.
const Quotes* quotes_at(std::string_view text);

/// The size of the blank, or of the letter or digit of a name, that starts the text, or 0.
std::size_t blank_at(std::string_view text);
std::size_t letter_or_digit_at(std::string_view text, Style style);
/// The run of letters and digits that starts the text.
std::string_view word_at(std::string_view text, Style style);
/// The text from its first character that is not a blank.
std::string_view after_blanks(std::string_view text);

inline bool starts_with_digit(std::string_view text) {
  return !text.empty() && text[0] >= '0' && text[0] <= '9';
}

/// How Algol 5 spells a keyword or a sign.
std::string_view in_algol5(TokenKind kind);

}  // namespace rc4000::algol60
