#include "tools/cli/boot_options.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/console.hpp"

namespace rc4000::cli {
namespace {

struct BootArguments {
  std::string tape;
  BootOptions boot;
  RunOptions options;
};

ExitCode boot_machine(const BootArguments& arguments) {
  if (arguments.tape.empty() && arguments.boot.core.empty()) {
    throw Failure("boot needs a TAPE, or --core FILE --start ADDRESS\nTry 'rc4000 boot --help'.");
  }
  const RunOptions& options = arguments.options;
  Files files;
  const job::Settings settings = options.settings(files);
  const BootOptions& boot = arguments.boot;
  if (!boot.core.empty()) {
    job::Loaded loaded = load_core(files, options, settings, boot);
    return Console(options, settings, files).run(loaded);
  }
  InputFile tape = files.read(arguments.tape);
  if (!boot.raw_tape) tape = recovered(std::move(tape), options.tapes);
  job::Loaded loaded = load_tape(files, tape, options, settings, boot);
  return Console(options, settings, files).run(loaded);
}

}  // namespace

void add_boot(Command& rc4000) {
  Command& command = rc4000.subcommand("boot", "Autoload a binary tape, or start a core image.",
                                       "rc4000 boot program.tape --data numbers.txt\n"
                                       "rc4000 boot --core monitor.core --start 64 --trace");
  auto& arguments = command.keep<BootArguments>();
  arguments.boot.add_to(command, command.argument("TAPE", arguments.tape,
                                                  "A self-loading tape; - is standard input"));
  arguments.options.add_to(command);
  command.flag("--operator-key", arguments.options.operator_key,
               "Press the operator key for each line that is not asked for");
  command.action([&arguments] { return boot_machine(arguments); });
}

}  // namespace rc4000::cli
