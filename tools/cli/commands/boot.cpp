#include <fmt/core.h>

#include "emu/tape/core_image.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/console.hpp"

namespace rc4000::cli {
namespace {

struct BootArguments {
  std::string tape;
  std::string core;
  std::optional<std::int64_t> start;
  bool raw_data = false;
  RunOptions options;
};

job::Loaded load_core(Files& files, const BootArguments& arguments, const job::Settings& settings) {
  const InputFile file = files.read(arguments.core);
  const std::vector<Word> words = tape::read_core_image(file.name, file.content);
  if (words.size() > settings.store_words) {
    throw Failure(fmt::format("{} has {} words, and the store only {}; ask for more with --store",
                              file.name, words.size(), settings.store_words));
  }
  job::Loaded loaded{settings.machine()};
  const Address start(arguments.start.value());
  if (!loaded.machine.exists(start)) {
    throw Failure(fmt::format("--start {} is beyond the store, whose last word is at address {}",
                              start.byte(), 2 * (settings.store_words - 1)));
  }
  loaded.machine.load(Address(0), words);
  if (auto data = read_data_frames(files, arguments.options, arguments.raw_data)) {
    loaded.machine.mount(std::move(*data));
  }
  loaded.machine.start(start);
  return loaded;
}

ExitCode boot_machine(const BootArguments& arguments) {
  if (arguments.tape.empty() && arguments.core.empty()) {
    throw Failure("boot needs a TAPE, or --core FILE --start ADDRESS\nTry 'rc4000 boot --help'.");
  }
  const RunOptions& options = arguments.options;
  Files files;
  const job::Settings settings = options.settings(files);
  job::Loaded loaded = arguments.core.empty() ? load_tape(files, files.read(arguments.tape),
                                                          options, settings, arguments.raw_data)
                                              : load_core(files, arguments, settings);
  return Console(options, settings, files).run(loaded);
}

}  // namespace

void add_boot(Command& rc4000) {
  Command& command = rc4000.subcommand("boot", "Autoload a binary tape, or start a core image.",
                                       "rc4000 boot program.tape --data numbers.txt\n"
                                       "rc4000 boot --core monitor.core --start 64 --trace");
  auto& arguments = command.keep<BootArguments>();
  const Option tape =
      command.argument("TAPE", arguments.tape, "A self-loading tape; - is standard input")
          .required(false);
  Option core =
      command.option("--core", "FILE", arguments.core, "A core image, in place of a tape");
  Option start = command.integer("--start", "ADDRESS", arguments.start, 0, Word::mask,
                                 "Where it starts, in monitor mode with interrupts disabled");
  core.excludes(tape).needs(start);
  start.needs(core);
  arguments.options.add_to(command);
  command.flag("--raw-data", arguments.raw_data,
               "Mount the --data file frame for frame, unchecked");
  command.action([&arguments] { return boot_machine(arguments); });
}

}  // namespace rc4000::cli
