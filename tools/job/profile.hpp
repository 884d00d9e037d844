// The tables of `--profile`.
#pragma once

#include <string>

#include "algol/program.hpp"
#include "emu/machine.hpp"

namespace rc4000::job {

struct Monitor;

/// Emulated time by Algol line, procedure and opcode; without a map, by address and opcode.
/// Under the nucleus, `monitor` supplies the maps, and there is a table by process too.
/// The machine must have run with profiling on.
std::string print_profile(const Machine& machine, const algol::ProgramMap* map,
                          const Monitor* monitor = nullptr);

}  // namespace rc4000::job
