// Each subcommand has a file of its own, with the function that adds it to the command line.
#pragma once

#include "tools/cli/command_line.hpp"

namespace rc4000::cli {

void add_run(Command& rc4000);
void add_eigen(Command& rc4000);
void add_compile(Command& rc4000);
void add_translate(Command& rc4000);
void add_boot(Command& rc4000);
void add_asm(Command& rc4000);
void add_disasm(Command& rc4000);
void add_tape(Command& rc4000);
void add_verify(Command& rc4000);
void add_debug(Command& rc4000);
void add_real(Command& rc4000);
void add_timing(Command& rc4000);

}  // namespace rc4000::cli
