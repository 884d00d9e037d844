// The rules about types and kinds of names that several parts of the compiler ask about.
#pragma once

#include <cstddef>
#include <string>

#include "algol/symbol.hpp"

namespace rc4000::algol {

/// The word that declares or specifies the type. It is empty if there is none.
inline std::string word_for(Type type) {
  switch (type) {
    case Type::integer: return "integer";
    case Type::real: return "real";
    case Type::boolean: return "boolean";
    case Type::string: return "string";
    case Type::label: return "label";
    case Type::zone: return "zone";
    default: return "";
  }
}

inline bool is_arithmetic(Type type) {
  return type == Type::integer || type == Type::real;
}

/// Whether a variable can have the type. Strings, labels and zones can only be parameters.
inline bool is_storable(Type type) {
  return is_arithmetic(type) || type == Type::boolean;
}

/// Whether a value of the one type can be used where the other is wanted.
inline bool fits(Type type, Type wanted) {
  return type == wanted || type == Type::error || wanted == Type::error ||
         (is_arithmetic(type) && is_arithmetic(wanted));
}

/// An array, a switch, a procedure or a zone is passed whole, by its name alone.
inline bool is_passed_whole(const Symbol& symbol) {
  return symbol.kind != Kind::simple || symbol.type == Type::zone;
}

/// How many subscripts an array or a switch takes. A formal array takes any number, and gives 0.
inline std::size_t subscripts_of(const Symbol& symbol) {
  return symbol.kind == Kind::switch_list ? 1 : symbol.dimensions;
}

}  // namespace rc4000::algol
