#pragma once

#include <optional>

#include "algol/generate/code.hpp"

namespace rc4000::algol {

/// Places the routines after the runtime's core, and adds the tables from which an alarm finds its
/// line. Empty if the code or a frame would take more than half of the largest store.
std::optional<Program> link(ObjectCode object);

}  // namespace rc4000::algol
