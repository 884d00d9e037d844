#include <csignal>
#include <exception>
#include <new>

#include "tools/cli/commands/commands.hpp"
#include "tools/cli/heap.hpp"
#include "tools/cli/input.hpp"
#include "tools/cli/terminal.hpp"

namespace rc4000::cli {
namespace {

ExitCode dispatch(std::vector<std::string> words) {
  Command rc4000("rc4000", "Regnecentralen's RC 4000 (1969), with Algol 5 and paper tape.",
                 RC4000_VERSION,
                 "Example:\n"
                 "  rc4000 run program.alg --data numbers.txt\n\n"
                 "Exit codes: 0 done, 1 verify found a difference, 2 bad usage or input,\n"
                 "3 compile or assembly error, 4 run-time alarm, 5 a --max- limit was reached.");
  add_run(rc4000);
  // Setting up the options of the other commands would be a noticeable part of a short run.
  if (words.empty() || words.front() != "run") {
    for (const auto add : {add_eigen, add_compile, add_translate, add_boot, add_debug, add_asm,
                           add_disasm, add_tape, add_verify, add_real, add_timing}) {
      add(rc4000);
    }
  }
  return rc4000.run(std::move(words));
}

}  // namespace
}  // namespace rc4000::cli

int main(int count, char** words) {
  using namespace rc4000;
  cli::start_heap_in_huge_pages();
  // A closed pipe or a file size limit should be an error with a message, not a silent death.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return static_cast<int>(cli::dispatch({words + 1, words + count}));
  } catch (const std::bad_alloc&) {
    cli::print_to_error("rc4000: error: out of memory\n");
  } catch (const std::exception& error) {
    cli::report(Severity::error, cli::with_hint(error));
  }
  return static_cast<int>(cli::ExitCode::bad_input);
}
