// A run under the nucleus as the page shows it: the processes now, and what has happened so far.
#pragma once

#include <cstddef>

#include "tools/web/engine/json.hpp"
#include "tools/web/engine/session.hpp"

namespace rc4000::web {

/// All the processes, and the last `most` events. src/protocol.ts has the shape.
Json view_processes(const Session& session, std::size_t most);

}  // namespace rc4000::web
