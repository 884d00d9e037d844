// Reads the values of a program's variables out of the store, and puts them into words. The
// inspector (algol/inspect.hpp) tells where a variable lies; this tells what it holds. The command
// line and the workbench both show variables through Debugger::view().
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "algol/check/types.hpp"
#include "algol/inspect.hpp"

namespace rc4000::debugger {

using algol::Type;

/// An integer, a real or a boolean, or the two words of a string or a label.
struct Value {
  algol::Type type = algol::Type::integer;
  Real words;  ///< An integer or a boolean is in `low`, as it is in w1.

  static Value of(std::int64_t integer) { return {algol::Type::integer, {Word(), Word(integer)}}; }
  static Value of(Real real) { return {algol::Type::real, real}; }
  /// A boolean is a byte of 12 bits, and `true` has them all set.
  static Value truth(bool holds) {
    return {algol::Type::boolean, {Word(), Word(holds ? 0xfff : 0)}};
  }
  bool operator==(const Value&) const = default;
};

/// Where a value lies: its first byte.
struct Cell {
  algol::Type type = algol::Type::integer;
  Address address;
};

/// The value in a cell. It is empty if the cell lies beyond the store.
std::optional<Value> read(const algol::Peek& peek, Cell cell);
/// As Algol 5 spells it: `4500`, `1.5'-12`, `true`.
std::string to_text(const Value& value);
/// The same, but a long string is fetched from the store, and a label is given by its line.
std::string to_text(const Value& value, const algol::ProgramMap* map, const algol::Peek& peek);
/// A character as it is written in a string. A control character goes by its number: `<10>`.
std::string spelled_character(std::uint8_t code);
/// Packed text as a program would spell it: `<:a<10>:>`.
std::string string_constant(std::span<const Word> words);
/// The bits and what they stand for; three lines for a real.
std::string to_bits(const Value& value);

/// The number of elements. It is 0 if the bounds do not agree with the range of the final index,
/// which is how an array looks before its declaration has been obeyed.
std::int64_t length_of(const algol::ArrayView& array);
/// The element with this number, counted by rows from 0.
Cell element_of(const algol::ArrayView& array, algol::Type type, std::int64_t number);
/// The subscripts of that element, such as `(2, 3)`.
std::string subscripts_of(const algol::ArrayView& array, std::int64_t number);

/// What is shown in place of a variable, or of an element, that has not been assigned.
inline constexpr std::string_view unassigned_variable = "<unassigned>";
inline constexpr std::string_view unassigned_element = "?";

/// Elements by rows, with a pair of brackets for each of the extents: `((1, 2), (3, 4))`. If there
/// are fewer texts than elements, it is cut short: `((1, 2), (3, ...)) (4 elements)`.
std::string in_brackets(std::span<const std::string> texts, std::span<const std::int64_t> extents);

/// A variable as it is shown to the user.
struct VariableView {
  std::string name;
  std::string type;  ///< `integer`, `real array (1:3, 1:3)`, `own real`, `real, by name`.
  /// The value; an array's first elements in brackets; or in `<>` why there is no value.
  std::string text;
  std::optional<Value> value;  ///< Of a simple variable that has been assigned.
  algol::Located located;
  bool is_unassigned = false;  ///< Of a simple variable.
};

/// A simple variable's cell, or an array's first elements.
std::vector<Cell> cells_shown(const algol::Located& located, std::int64_t most_elements);
/// `unassigned` tells of each of those cells.
VariableView view_of(const algol::Located& located, const algol::ProgramMap& map,
                     const algol::Peek& peek, std::int64_t most_elements,
                     const std::vector<bool>& unassigned);

}  // namespace rc4000::debugger
