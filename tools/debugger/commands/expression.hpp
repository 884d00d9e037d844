// The expressions of `print` and of conditions: Algol's, without calls, and with gdb's spellings,
// registers and addresses. They are worked out in the machine's arithmetic.
#pragma once

#include <optional>
#include <string>

#include "tools/debugger/commands/session.hpp"

namespace rc4000::debugger {

struct Operand {
  std::optional<Value> value;  ///< Empty for an array, or a parameter that has none.
  std::optional<Cell> cell;    ///< Where it lies, if it does.
  /// The variable that it is, or that it is an element of.
  std::optional<algol::Located> variable;
  bool is_element = false;
  std::string register_name;  ///< Of a register, without `$`.
  /// A variable or a register without `$`, which `examine` takes for a place and not an address.
  bool names_place = false;
};

/// All of these throw Refusal.
Operand evaluate(const Debugger& debugger, std::size_t frame, Text text);
/// Checks only the form, as the variables may not be in scope yet.
void check_form(const Debugger& debugger, Text text);

Value value_of(const Debugger& debugger, const Operand& operand);
/// Rounds a real. Numbers up to 2**24 - 1 are taken too, as addresses are unsigned.
Word word_of(const Value& value);
Real real_of(const Value& value);
bool truth_of(const Value& value);
/// Refuses one beyond the store.
Address address_of(const Debugger& debugger, const Operand& operand);

}  // namespace rc4000::debugger
