// The expressions of `print`, of conditions, and of every command that takes an address. They are
// Algol 5's, without procedure calls, and they go through the compiler's own stages:
//
//     1. text --------------> parse --> check against the names in scope --> evaluate
//     2. text --> respell --> parse --> check -----------------------------> evaluate
//
// In a program that was translated from Algol 60, the text is first tried as Algol 60.
//
// The second path is taken only if the first finds an error, so valid Algol always means what it
// means in the program. The second gives gdb's and C's spellings their meaning (respell.hpp), and
// lets a number stand for a truth value, as in C.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "algol/ast.hpp"
#include "algol/translate/translate.hpp"
#include "tools/debugger/commands/session.hpp"

namespace rc4000::debugger {

/// A variable or an element whose value an expression has used.
struct Use {
  std::string name;
  Cell cell;
};

/// What an expression stands for. Besides its value it may have a place, which `watch`, `deposit`
/// and `examine` need.
struct Operand {
  std::optional<Value> value;  ///< Empty for an array, or a parameter that has none.
  std::optional<Cell> cell;    ///< Where it lies, if it does.
  /// The variable that it is, or that it is an element of.
  std::optional<algol::Located> variable;
  bool is_element = false;
  std::string register_name;  ///< Of a register, without `$`.
  /// A variable or a register without `$`, which `examine` takes for a place and not an address.
  bool names_place = false;
  /// How to show a long string or a layout that was typed. It has no value, because that would be
  /// the address at which the compiler had put it.
  std::string constant;
  std::vector<Use> uses;  ///< Set only for the whole expression, and not in a condition.
};

/// An expression that is parsed once, and may be evaluated at many stops. Its names are looked up
/// each time, so they need not be in scope when it is typed. Like the functions below, it throws
/// Refusal.
class Formula {
 public:
  /// `$1` and `$` keep the values that they have in the session now.
  Formula(const Session& session, Text text);
  /// In a condition, the left side of `and` and `or` may guard the right: `i > 0 and a(i) = 0`.
  [[nodiscard]] Operand evaluate(const Debugger& debugger, std::size_t frame,
                                 bool is_condition = false) const;
  [[nodiscard]] bool holds(const Debugger& debugger) const;

 private:
  /// Each is null after a syntax error.
  std::shared_ptr<algol::Expression> as_algol60_, as_algol_, respelled_;
  algol60::OriginalNames algol60_names_;
  Diagnostics syntax_errors_;  ///< Of the respelled text.
  std::vector<Printed> printed_;
};

/// Evaluates the text in the frame that the user has chosen.
Operand evaluate(const Session& session, Text text);

/// Refuses an operand that has no value, and says why.
Value value_of(const Debugger& debugger, const Operand& operand);
/// Rounds a real. Numbers up to 2**24 - 1 are taken too, as addresses are unsigned.
Word word_of(const Value& value);
Real real_of(const Value& value);
/// Refuses an address beyond the store.
Address address_of(const Debugger& debugger, const Operand& operand);
/// A word is two bytes, and starts at the even one.
inline Address start_of_word(Address address) {
  return Address(2 * address.word_index());
}

}  // namespace rc4000::debugger
