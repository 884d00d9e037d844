// The value of an expression as numbers, for the pictures that the page draws from the store.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "tools/debugger/debugger.hpp"
#include "tools/web/engine/json.hpp"

namespace rc4000::web {

/// Evaluates what `print` takes, and changes nothing. Without a frame, it takes the innermost one
/// in which the expression has a value. The answer is null where `print` would refuse.
Json view_value(debugger::Debugger& debugger, const std::string& expression,
                std::optional<std::size_t> frame);

}  // namespace rc4000::web
