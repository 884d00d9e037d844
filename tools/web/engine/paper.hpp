// The typewriter's paper: what the programs of a job have typed up to now, and the keys that they
// have read. The page names a character by its count of code points from the paper's end, because
// the beginning of a long printout is not on the paper.
#pragma once

#include <cstddef>
#include <cstdint>

#include "tools/web/engine/json.hpp"
#include "tools/web/engine/session.hpp"

namespace rc4000::web {

/// The last `most` characters, as a list of pieces that are either the program's or keys.
Json view_paper(const Session& session, std::uint64_t most);
/// The same as one text, without the keys.
Json view_printout(const Session& session, std::uint64_t most);
/// Which program typed the character, and how far it is from the end of that program's text.
Json find_typed(const debugger::Debugger& debugger, std::size_t from_end);
/// Begins the move to when the present program typed the character.
void seek_typed(debugger::Debugger& debugger, std::size_t from_end);

}  // namespace rc4000::web
