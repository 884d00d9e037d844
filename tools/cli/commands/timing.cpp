#include "emu/timing.hpp"

#include "tools/cli/commands/commands.hpp"
#include "tools/cli/terminal.hpp"

namespace rc4000::cli {

void add_timing(Command& rc4000) {
  rc4000
      .subcommand("timing", "Print the built-in timing table, as --timing reads it.",
                  "rc4000 timing > mine.txt\n"
                  "rc4000 run program.alg --timing mine.txt --stats")
      .action([] {
        print(print_timing(Timing::standard()));
        return ExitCode::done;
      });
}

}  // namespace rc4000::cli
