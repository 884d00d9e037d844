#pragma once

#include <variant>

#include "algol/ast.hpp"
#include "algol/generate/emitter.hpp"

namespace rc4000::algol {

/// The value that w1, or w0 and w1, hold just now.
struct InRegisters {};

/// A parameter called by name: the two words that lead to its value.
struct ByName {
  Place words;
};

/// Something that code can be made to fetch. Constants and plain variables are told apart from
/// other expressions because an instruction can take them as its operand.
struct Value {
  std::variant<InRegisters, Literal, Place, ByName, const Expression*> from;
  Type type = Type::none;

  template <class T>
  [[nodiscard]] const T* as() const {
    return std::get_if<T>(&from);
  }
  [[nodiscard]] const Expression* expression() const {
    const auto* pointer = as<const Expression*>();
    return pointer != nullptr ? *pointer : nullptr;
  }
  /// Set for an integer or boolean constant.
  [[nodiscard]] std::optional<int> word_constant() const {
    const auto* constant = as<Literal>();
    if (constant == nullptr || constant->first) return std::nullopt;
    return std::get<Word>(constant->last).value();
  }
  [[nodiscard]] bool is_operand(Type wanted) const {
    return type == wanted && (as<Literal>() != nullptr || as<Place>() != nullptr);
  }
};

inline Value integer_value(int value) {
  return {Literal{Word(value)}, Type::integer};
}
inline Value real_value(Real value) {
  return {Literal{value.low, value.high}, Type::real};
}
inline Value in_registers(Type type) {
  return {InRegisters{}, type};
}

/// Converts an integer constant where a real is wanted; any other value stays as it is.
Value folded(const Value& value, Type wanted);

/// Whether fetching it may call a routine, which can change variables and uses the store above the
/// top of the stack.
bool may_call(const Value& value);

/// The type in which two numbers are added or compared.
inline Type common_type(Type left, Type right) {
  return left == Type::integer && right == Type::integer ? Type::integer : Type::real;
}

}  // namespace rc4000::algol
