#include "algol/translate/tree.hpp"

#include <algorithm>
#include <charconv>

#include "emu/word.hpp"

namespace rc4000::algol60 {
namespace {

bool fits_word(std::int64_t value) {
  return value >= Word::min && value <= Word::max;
}

std::optional<std::int64_t> apply(TokenKind sign, std::int64_t left, std::int64_t right) {
  if (sign == TokenKind::plus) return left + right;
  if (sign == TokenKind::minus) return left - right;
  if (sign == TokenKind::times) return left * right;
  if (sign == TokenKind::integer_divide && right != 0) return left / right;
  constexpr int word_bits = 24;
  if (sign != TokenKind::power || right < 0 || right > word_bits) return std::nullopt;
  std::int64_t product = 1;
  for (; right > 0 && fits_word(product); --right) product *= left;
  return product;
}

}  // namespace

std::optional<std::int64_t> Tree::constant_value(const Node& node) const {
  std::optional<std::int64_t> value;
  if (node.form == Form::constant && tokens[node.first].kind == TokenKind::integer_constant) {
    const std::string& digits = tokens[node.first].text;
    std::int64_t number = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), number).ec == std::errc{}) {
      value = number;
    }
  } else if (node.form == Form::brackets) {
    value = constant_value(*node.parts[0]);
  } else if (node.form == Form::unary || node.form == Form::binary) {
    const std::optional<std::int64_t> right = constant_value(*node.parts.back());
    if (!right) return std::nullopt;
    const std::optional<std::int64_t> left =
        node.form == Form::unary ? 0 : constant_value(*node.parts[0]);
    if (left) value = apply(operator_of(node), *left, *right);
  }
  return value && fits_word(*value) ? value : std::nullopt;
}

std::string numeric_label(const std::string& digits) {
  return digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1));
}

std::string specifier(Kind kind, Type type) {
  if (kind == Kind::switch_list) return "switch";
  if (kind == Kind::simple) return word_for(type);
  const std::string noun = kind == Kind::array ? "array" : "procedure";
  return type == Type::none ? noun : word_for(type) + " " + noun;
}

std::string describe(Kind kind, Type type) {
  std::string words = specifier(kind, type);
  if (type == Type::boolean) words[0] = 'B';
  return (type == Type::integer ? "an " : "a ") + words;
}

}  // namespace rc4000::algol60
