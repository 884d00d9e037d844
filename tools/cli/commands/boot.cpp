#include <fmt/core.h>

#include "emu/tape/binin.hpp"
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

job::Loaded load_machine(const BootArguments& arguments, Files& files,
                         const job::Settings& settings) {
  const BootOptions& boot = arguments.boot;
  if (!boot.core.empty()) return load_core(files, arguments.options, settings, boot);
  InputFile tape = files.read(arguments.tape);
  if (!boot.raw_tape) tape = recovered(std::move(tape), arguments.options.tapes);
  if (!boot.raw_tape && tape::read_binin(tape.octets())) {
    throw Failure(fmt::format(
        "{} is a binin tape, which only a monitor can load; give it to 'rc4000 run', or mount it "
        "with --data when you boot a monitor",
        tape.name));
  }
  return load_tape(files, tape, arguments.options, settings, boot);
}

ExitCode boot_machine(const BootArguments& arguments) {
  if (arguments.tape.empty() && arguments.boot.core.empty()) {
    throw Failure("boot needs a TAPE, or --core FILE --start ADDRESS\nTry 'rc4000 boot --help'.");
  }
  const RunOptions& options = arguments.options;
  Files files;
  const job::Settings settings = options.settings(files);
  job::Loaded loaded = load_machine(arguments, files, settings);
  const std::unique_ptr<DiscFile> disc = equip(loaded, files, options, arguments.boot);
  Console console(options, settings, files);
  if (disc) console.save_disc_in(*disc);
  if (arguments.boot.echo_keys) console.echo_keys();
  return console.run(loaded);
}

}  // namespace

void add_boot(Command& rc4000) {
  Command& command =
      rc4000.subcommand("boot", "Autoload a binary tape, or start a core image.",
                        "rc4000 boot program.tape --data numbers.txt\n"
                        "rc4000 boot --core monitor.core --start 64 --operator-key --disc my.disc");
  auto& arguments = command.keep<BootArguments>();
  arguments.boot.add_to(command, command.argument("TAPE", arguments.tape,
                                                  "A self-loading tape; - is standard input"));
  arguments.options.add_to(command);
  arguments.boot.add_devices_to(command, arguments.options);
  command.action([&arguments] { return boot_machine(arguments); });
}

}  // namespace rc4000::cli
