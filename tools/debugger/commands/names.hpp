// What the names in a command stand for: variables, registers, procedures, labels and lines.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/debugger/commands/session.hpp"

namespace rc4000::debugger {

/// The variable as it is seen from the frame. After the program's end, the outermost block's are
/// still in reach. Before its beginning, so are the places of the program's simple variables.
std::optional<algol::Located> find_variable(const Debugger& debugger, std::size_t frame, Text name);
/// A sentence on why find_variable gave nothing.
std::string why_no_variable(const Debugger& debugger, Text name);

/// The registers that are not in the store: ic (or pc), ex, ir, im and pr.
std::optional<Word> read_register(const Registers& registers, Text name);
void write_register(Registers& registers, Text name, Word word);

/// What `break` takes: `12`, `file:12`, `name` or `*address`.
struct Location {
  std::optional<Line> line;        ///< As it was given; it may have no statement.
  std::vector<Address> addresses;  ///< If it was not given as a line.
};
Location find_location(const Session& session, Text text);

/// The frame that the session has chosen. Throws if there is no stack.
StackFrame chosen_frame(const Session& session);
/// Its line; or else that of a SLANG program, if any.
std::optional<Line> chosen_line(const Session& session);

}  // namespace rc4000::debugger
