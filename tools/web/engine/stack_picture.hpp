// What the picture of the stack needs: frames with their own variables, their static links, and
// where their name parameters lead. Frames are numbered as by `backtrace`, the innermost 0.
#pragma once

#include <cstddef>
#include <optional>
#include <set>

#include "tools/web/engine/json.hpp"
#include "tools/web/engine/session.hpp"

namespace rc4000::web {

/// The wanted frames, the outermost, the chosen one, and those to which the chosen one leads.
/// Without a choice, the innermost frame that is not a thunk's is taken.
Json view_stack_picture(const Session& session, std::set<std::size_t> wanted,
                        std::optional<std::size_t> chosen);

}  // namespace rc4000::web
