#include <fmt/core.h>

#include "emu/tape/binin.hpp"
#include "tools/cli/boot_options.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/console.hpp"

namespace rc4000::cli {
namespace {

struct RunArguments {
  std::vector<std::string> paths;
  RunOptions options;
};

ExitCode run_files(const RunArguments& arguments) {
  const RunOptions& options = arguments.options;
  Files files;
  if (arguments.paths.empty() && options.processes.empty()) {
    throw Failure("FILE is required\nTry 'rc4000 run --help'.");
  }
  job::Settings settings = options.settings(files);
  if (!options.add_processes(files, settings)) return ExitCode::compile_error;
  for (const std::string& path : arguments.paths) {
    if (has_slang_name(path)) {
      throw Failure(fmt::format(
          "run takes Algol; punch {} with 'rc4000 asm', and start that tape with 'rc4000 boot'",
          path));
    }
  }
  ProgramFiles program = read_program(files, arguments.paths, options.tapes);
  if (program.binary) {
    const bool under_monitor =
        settings.compiling.monitor || tape::read_binin(program.binary->octets());
    job::Loaded loaded = under_monitor
                             ? load_under_monitor(files, *program.binary, options, settings)
                             : load_tape(files, *program.binary, options, settings);
    return Console(options, settings, files).run(loaded);
  }
  job::Job job(std::move(program.texts), options.read_data(files), settings.compiling);
  return Console(options, settings, files).run(job);
}

}  // namespace

void add_run(Command& rc4000) {
  Command& command = rc4000.subcommand("run", "Run an Algol 5 program or a job.",
                                       "rc4000 run tapes/householder/order5.tape\n"
                                       "rc4000 run external.alg program.alg --data numbers.txt");
  auto& arguments = command.keep<RunArguments>();
  command
      .argument("FILE", arguments.paths,
                "Texts or tape images, externals first; - is standard input")
      .required(false);
  arguments.options.add_to(command);
  arguments.options.add_monitor_to(command);
  add_compile_options(command, arguments.options.compiling);
  command.action([&arguments] { return run_files(arguments); });
}

}  // namespace rc4000::cli
