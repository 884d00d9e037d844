#include <fmt/core.h>

#include "emu/tape/format.hpp"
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
  const job::Settings settings = options.settings(files);
  std::vector<Source> texts;
  for (const std::string& path : arguments.paths) {
    const InputFile file = files.read(path);
    if (path.ends_with(".slang")) {
      throw Failure(fmt::format(
          "run takes Algol; punch {} with 'rc4000 asm', and start that tape with 'rc4000 boot'",
          path));
    }
    if (tape::identify(file.content) != tape::Format::binary) {
      texts.push_back(decode_text(file, options.on_damage()));
    } else if (arguments.paths.size() == 1) {
      job::Loaded loaded = load_tape(files, file, options, settings);
      return Console(options, settings, files).run(loaded);
    } else {
      throw Failure(fmt::format(
          "{} is a binary tape, which runs alone: use 'rc4000 boot', with --data for its input",
          file.name));
    }
  }
  job::Job job(std::move(texts), options.read_data(files), settings.compiling);
  return Console(options, settings, files).run(job);
}

}  // namespace

void add_run(Command& rc4000) {
  Command& command = rc4000.subcommand("run", "Run an Algol 5 program or a job.",
                                       "rc4000 run tapes/householder/order5.tape\n"
                                       "rc4000 run external.alg program.alg --data numbers.txt");
  auto& arguments = command.keep<RunArguments>();
  command.argument("FILE", arguments.paths,
                   "Texts or tape images, externals first; - is standard input");
  arguments.options.add_to(command);
  add_compile_options(command, arguments.options.compiling);
  command.action([&arguments] { return run_files(arguments); });
}

}  // namespace rc4000::cli
