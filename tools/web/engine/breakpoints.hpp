// Breakpoints as the page keeps them. The debugger's own hold addresses, which last only as long as
// one compiled program. The page's speak of lines and expressions, so they can be stored, shared,
// and set again after an edit. src/protocol.ts has their shape.
#pragma once

#include "tools/web/engine/json.hpp"
#include "tools/web/engine/session.hpp"

namespace rc4000::web {

/// All that the debugger has, each with its number and the addresses at which it stops.
Json view_breakpoints(const Session& session);
/// Sets one, and gives its number. The answer is null if it has no place in the loaded program, as
/// with a variable that is not in scope.
Json set_breakpoint(Session& session, const Json& wanted);

}  // namespace rc4000::web
