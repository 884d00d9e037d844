// The debugger has no arithmetic of its own. It has the compiler translate each operator, and runs
// that code on a small scratch machine. So the result has the very bits that the program would get,
// and the machine that is being debugged is left untouched.
#pragma once

#include "tools/debugger/commands/session.hpp"

namespace rc4000::debugger {

/// Applies an operator, as Algol spells it, to one operand or two. Their types must suit it, and
/// `type` is that of the result. `frame` tells which text's `spill` option holds. Throws Refusal
/// where the program would get an alarm.
Value calculate(const Debugger& debugger, std::size_t frame, Type type, Text op, Value x,
                std::optional<Value> y = std::nullopt);

}  // namespace rc4000::debugger
