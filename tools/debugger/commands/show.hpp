// How places, frames and instructions are put into words.
#pragma once

#include <string>

#include "tools/debugger/commands/session.hpp"

namespace rc4000::debugger {

/// `sum.alg:12`
std::string place_text(const Debugger& debugger, Line line);
/// The line's number and its text.
std::string source_text(const Debugger& debugger, Line line);
/// `sum (i = 1, last = 100) at sum.alg:12`
std::string frame_text(const Debugger& debugger, const StackFrame& frame);
/// `the nucleus, at nucleus.slang:120`, for where the machine is.
std::string nucleus_text(const Debugger& debugger);
/// `the loader`, `the runtime`, `procedure sqrt of the library`; empty in the user's own code.
std::string system_code_text(const Debugger& debugger, Address address);
/// A line of a disassembly, with an arrow at IC.
std::string instruction_text(const Debugger& debugger, Address address, Word word);
/// The same for what the machine does next, which may be an interrupt or the autoload key.
std::string next_step_text(const Debugger& debugger);
/// The current step and its timed parts, with an arrow at the part that the machine has come to.
std::string phases_text(const Debugger& debugger);
/// To the half microsecond: `1.2500005`.
std::string seconds_text(Cycles time);
/// The value in one of the formats of `print`, such as "x" for hexadecimal.
std::string formatted(const Value& value, Text format);
/// A line of `examine`: the address, and the word there in the format.
std::string word_text(const Debugger& debugger, Address address, Text format);

}  // namespace rc4000::debugger
