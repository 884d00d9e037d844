// The tables of `--profile`.
#pragma once

#include <string>

#include "algol/program.hpp"
#include "emu/machine.hpp"

namespace rc4000::job {

/// Emulated time by Algol line, procedure and opcode; without a map, by address and opcode.
/// The machine must have run with profiling on.
std::string print_profile(const Machine& machine, const algol::ProgramMap* map);

}  // namespace rc4000::job
