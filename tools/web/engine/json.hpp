#pragma once

#include <nlohmann/json.hpp>

namespace rc4000::web {

/// What passes between the page and the engine. src/protocol.ts has the shapes.
using Json = nlohmann::json;

}  // namespace rc4000::web
