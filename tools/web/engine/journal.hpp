// The journals of keys and deposits as JSON, for a link that opens at the same cycle elsewhere.
// src/protocol.ts has the shape. Links are kept by their users, so it may only be added to.
#pragma once

#include <string>

#include "tools/debugger/debugger.hpp"
#include "tools/web/engine/json.hpp"

namespace rc4000::web {

Json view_journals(const debugger::Debugger& debugger);
/// A short text that is another after each new change.
std::string mark_of_journals(const debugger::Debugger& debugger);
/// Goes to the job's beginning with the moment's journals ahead, and gives the moment's program and
/// time. Throws InputError, and does nothing, if any part of the moment is malformed.
Json replay_moment(debugger::Debugger& debugger, const Json& moment);

}  // namespace rc4000::web
