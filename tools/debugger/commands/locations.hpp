// Places in the program: those that a command names, and the one that the user is looking at.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/debugger/commands/session.hpp"

namespace rc4000::debugger {

/// What `break` takes: `12`, `file:12`, `name` or `*address`.
struct Location {
  std::optional<Line> line;        ///< As it was given; it may have no statement.
  std::vector<Address> addresses;  ///< If it was not given as a line.
  std::string name;                ///< If it was given as a name.
};
Location find_location(const Session& session, Text text);
/// The same in another program of the job. It takes no address.
Location find_location(const SourceMap& sources, Text text);
/// The procedure that the name stands for, given the name's address. Null for a label.
const algol::Routine* procedure_named(const Debugger& debugger, Text name, Address entry);

/// The frame that the session has chosen. Throws if there is no stack.
StackFrame chosen_frame(const Session& session);
/// The chosen frame's line. Without a stack, it is the line that a SLANG program has come to, if
/// any.
std::optional<Line> chosen_line(const Session& session);

}  // namespace rc4000::debugger
