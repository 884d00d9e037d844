#include "algol/scan/token.hpp"

#include <algorithm>
#include <array>

#include "emu/text/escape.hpp"

namespace rc4000::algol {
namespace {

// clang-format off
/// In the order of TokenKind.
constexpr auto token_spellings = std::to_array<std::string_view>({
    "abs", "add", "and", "array", "begin", "boolean", "case", "comment", "do", "else", "end",
    "entier", "external", "extract", "false", "for", "goto", "if", "integer", "label", "message",
    "mod", "of", "or", "own", "procedure", "real", "round", "shift", "step", "string", "switch",
    "then", "true", "until", "value", "while", "zone",
    "+", "-", "*", "/", "//", "**",
    "<", "<=", "=", ">=", ">", "<>", "-,", "=>", "==",
    "(", ")", ",", ":", ";", ":=", ") letters:(",
    "a name", "a number", "a number", "a string", "a layout",
    "an unknown sign",
    "the end of the text",
});
// clang-format on
static_assert(token_spellings.size() == static_cast<std::size_t>(TokenKind::end_of_text) + 1);

}  // namespace

std::optional<TokenKind> keyword(std::string_view word) {
  if (word.size() < 2) return std::nullopt;
  const auto first = token_spellings.begin();
  const auto last = first + static_cast<int>(TokenKind::zone) + 1;
  // Only the few reserved words with the same first letter are compared in full.
  auto each = std::partition_point(first, last, [&](std::string_view s) { return s[0] < word[0]; });
  for (; each != last && each->front() == word[0]; ++each) {
    if (*each == word) return static_cast<TokenKind>(each - first);
  }
  return std::nullopt;
}

bool is_declarator(TokenKind kind) {
  using T = TokenKind;
  return kind == T::integer || kind == T::real || kind == T::boolean || kind == T::own ||
         kind == T::array || kind == T::procedure || kind == T::switch_ || kind == T::zone ||
         kind == T::string || kind == T::label || kind == T::value;
}

bool ends_operand(TokenKind kind) {
  using T = TokenKind;
  return (kind >= T::identifier && kind <= T::layout_constant) || kind == T::close ||
         kind == T::true_ || kind == T::false_;
}

std::string describe(TokenKind kind) {
  const std::string_view spelling = token_spellings[static_cast<std::size_t>(kind)];
  return kind < TokenKind::identifier ? in_quotes(spelling) : std::string(spelling);
}

std::string describe(const Token& token) {
  return token.kind == TokenKind::identifier ? in_quotes(token.text) : describe(token.kind);
}

}  // namespace rc4000::algol
