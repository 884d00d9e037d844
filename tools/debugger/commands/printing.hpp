// What `print` and `display` answer.
#pragma once

#include <string>

#include "tools/debugger/commands/expression.hpp"

namespace rc4000::debugger {

/// The arguments are an expression or a slice, perhaps after a format such as `/x` or a count of
/// elements such as `/500`.
Printed print_value(const Session& session, Text arguments);
/// `s = 4500`
std::string print_text(const Session& session, Text arguments);
/// Says the value after a heading, and keeps it for `$1` and `$`.
void say_and_keep(Session& session, Text heading, Printed printed);
/// Refuses a variable of a program that has not begun.
void require_begun(const Debugger& debugger, const Operand& operand);

}  // namespace rc4000::debugger
