#pragma once

#include <string>

#include "tools/job/load.hpp"

namespace rc4000::job {

/// Why the machine can go no further though the program has not ended, as a clause for a message.
/// Empty if the stop has another reason.
std::string why_stuck(const Loaded& loaded, const Stop& stop);

}  // namespace rc4000::job
