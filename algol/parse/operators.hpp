// How the operators of the tree are written in a program.
#pragma once

#include <array>
#include <string_view>

#include "algol/ast.hpp"

namespace rc4000::algol {

inline std::string_view spelling_of(UnaryOperator op) {
  static constexpr std::array spellings{"+", "-", "-,", "abs", "entier", "round", "real", "string"};
  static_assert(spellings.size() == static_cast<std::size_t>(UnaryOperator::string) + 1);
  return spellings[static_cast<std::size_t>(op)];
}

inline std::string_view spelling_of(BinaryOperator op) {
  static constexpr std::array spellings{
      "**", "shift", "add", "extract", "*", "/",  "//",  "mod", "+",  "-",
      "<",  "<=",    "=",   ">=",      ">", "<>", "and", "or",  "=>", "=="};
  static_assert(spellings.size() == static_cast<std::size_t>(BinaryOperator::equivalent) + 1);
  return spellings[static_cast<std::size_t>(op)];
}

}  // namespace rc4000::algol
