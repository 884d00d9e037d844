// Tells the user why a run has ended, and where its programs then stand.
#pragma once

#include <string>
#include <string_view>

#include "tools/job/load.hpp"

namespace rc4000::job {

/// Why the machine can go no further though the program has not ended, as a clause for a message.
/// Empty if the stop has another reason.
std::string why_stuck(const Loaded& loaded, const Stop& stop);

/// Under the nucleus, whether a process jumps to itself, and all the others do too or wait for each
/// other. The clock keeps such a machine going, so only the host can tell that nothing will happen.
bool only_jumps_to_itself(const Loaded& loaded);

/// For a machine that has halted in an alarm: each alarm's source line and cause, and under the
/// nucleus any deadlock, with the lines at which the processes wait.
std::string explain_ending(const Loaded& loaded);
/// The same for just the processes that have failed so far. Empty for a bare run.
std::string explain_failures(const Loaded& loaded);

/// The state of each process under the nucleus that has not ended, and its lines.
std::string describe_processes(const Loaded& loaded);
/// The lines of the calls under way at `ic`, the innermost first, each after `indent`.
std::string lines_of_calls(const algol::ProgramMap& map, algol::Peek peek, Address ic,
                           std::string_view indent);

}  // namespace rc4000::job
