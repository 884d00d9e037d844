// What the page shows of a session.
#pragma once

#include "tools/web/engine/json.hpp"
#include "tools/web/engine/session.hpp"

namespace rc4000::web {

Json view_diagnostics(const Diagnostics& diagnostics);
/// The registers, the clock, the devices and the instruction under way.
Json view_machine(Session& session);
Json view_stack(const Session& session, std::size_t frame);
Json view_line_times(const Session& session);
/// `count` words from `first` on, with their SLANG and their lines. While the tape is being
/// loaded, `ahead` gives the words that are on their way.
Json view_words(const Session& session, Address first, int count, bool ahead);
/// The lines of both printouts with their differences marked, and a count of the figures.
Json view_comparison(const std::string& ours, const std::string& published);

}  // namespace rc4000::web
