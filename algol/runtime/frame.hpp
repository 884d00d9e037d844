// How a running program lies in the store: what the generator, the SLANG core and the inspector
// agree on. docs/runtime.md has the pictures. Offsets are in bytes.
#pragma once

#include "algol/symbol.hpp"

namespace rc4000::algol {

/// From a frame's base, which w2 holds.
namespace frame {
inline constexpr int dynamic_link = -2;  ///< The caller's frame.
inline constexpr int return_address = 0;
inline constexpr int static_link = 2;  ///< The frame of the routine around this one in the text.
inline constexpr int top = 4;          ///< The base that the next frame will have.
inline constexpr int parameters = 6;
/// A call through a formal procedure passes a count, and then a tag and two words for each.
inline constexpr int tagged_parameters = 8;
inline constexpr int tagged_size = 6;
}  // namespace frame

/// From the start of an array's description, which textbooks call its dope vector.
namespace dope {
inline constexpr int base = 0;   ///< The address of the element with final index 0.
inline constexpr int last = 2;   ///< The greatest final index.
inline constexpr int below = 4;  ///< The least final index, less one.
inline constexpr int dimensions = 6;
constexpr int lower(int dimension) {
  return 8 + 6 * dimension;
}
constexpr int upper(int dimension) {
  return lower(dimension) + 2;
}
constexpr int length(int dimension) {
  return lower(dimension) + 4;
}
constexpr int size(int dimension_count) {
  return lower(dimension_count);
}
}  // namespace dope

inline constexpr int zone_size = 16;

/// The first word of a string value whose second word is an address.
inline constexpr int long_string_mark = 1;
inline constexpr int layout_mark = 2;

/// Reals, strings and labels fill w0 and w1; the other types only w1.
constexpr bool is_double(Type type) {
  return type == Type::real || type == Type::string || type == Type::label;
}

/// An array element is 2 to this power bytes long.
constexpr int element_shift(Type type) {
  if (type == Type::boolean) return 0;
  return type == Type::integer ? 1 : 2;
}

/// What a parameter is, in a call through a formal procedure. A procedure's type is left out:
/// it is checked when the procedure gives its result.
constexpr int parameter_tag(Kind kind, Type type) {
  return 8 * static_cast<int>(kind) + (kind == Kind::procedure ? 0 : static_cast<int>(type));
}
static_assert(parameter_tag(Kind::simple, Type::integer) == 1 &&
                  parameter_tag(Kind::simple, Type::real) == 2 &&
                  parameter_tag(Kind::procedure, Type::real) == 16,
              "core/parameters.slang knows these numbers");

}  // namespace rc4000::algol
