#include "algol/compiler.hpp"
#include "emu/tape/binin.hpp"
#include "emu/text/escape.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/run_options.hpp"
#include "tools/cli/terminal.hpp"
#include "tools/job/data.hpp"

namespace rc4000::cli {
namespace {

struct CompileArguments {
  std::vector<std::string> paths;
  std::string output;
  std::string name;
  algol::Options compiling;
  bool listing = false;
  TapeReading tapes;
};

void check_name(const CompileArguments& arguments) {
  if (arguments.name.empty() && arguments.output.empty()) return;
  if (arguments.name.empty()) {
    throw Failure(
        "a tape for a monitor needs --name NAME, which the program will have on the disc");
  }
  tape::check_process_name(arguments.name);
}

/// `binin` reads its tape in blocks, and so might swallow the start of any data on it.
void warn_of_data_left_out(const Source& data) {
  if (job::is_blank_text(data)) return;
  Diagnostic warning = diagnose(Severity::warning, data, {},
                                "what follows the program is left out: a binin tape holds no data");
  warning.hint = "put the data on a tape of its own, and mount that before the program runs";
  report({warning});
}

/// Takes the job as far as its first call of a program. Instead of running that program, it punches
/// it with its data on one tape, or lists its code, or both.
ExitCode compile_files(const CompileArguments& arguments) {
  const std::string& output = arguments.output;
  if (output.empty() && !arguments.listing) {
    throw Failure("compile needs -o TAPE, or --listing\nTry 'rc4000 compile --help'.");
  }
  if (arguments.listing && (output == "-" || output == "/dev/stdout")) {
    throw Failure("the tape and the listing cannot both go to standard output");
  }
  if (arguments.compiling.monitor) check_name(arguments);
  Files files;
  std::vector<Source> texts;
  texts.reserve(arguments.paths.size());
  for (const std::string& path : arguments.paths)
    texts.push_back(read_text(files, path, arguments.tapes));
  job::Job job(std::move(texts), std::nullopt, arguments.compiling);
  if (!output.empty()) files.check_output(output);

  const std::optional<job::Call> call = job.first();
  print_to_error(job.take_listing());
  report(job.take_diagnostics());
  if (!call) return exit_code(job.outcome());

  if (arguments.listing) print(for_terminal(algol::listing(*call->program)));
  if (output.empty()) return ExitCode::done;
  if (arguments.compiling.monitor) {
    warn_of_data_left_out(call->data);
    const algol::Program& program = *call->program;
    files.write(output,
                tape::punch_binin(arguments.name, program.words, program.start - program.origin));
  } else {
    const tape::Frames data = job::punch_data(call->data);
    report(job::warn_of_substitutes(call->data, data.size()));
    files.write(output, job::punch_program(*call->program, data));
  }
  return ExitCode::done;
}

}  // namespace

void add_compile(Command& rc4000) {
  Command& command =
      rc4000.subcommand("compile", "Compile Algol 5 or Algol 60 to a tape.",
                        "rc4000 compile program.alg -o program.tape --listing\n"
                        "rc4000 compile program.alg -o program.tape --monitor --name prog");
  auto& arguments = command.keep<CompileArguments>();
  command.argument("FILE", arguments.paths,
                   "Texts or tape images, externals first; - is standard input");
  command.option("-o,--output", "TAPE", arguments.output,
                 "The tape: runtime, program and any data after it");
  command.flag("--listing", arguments.listing, "Print each source line above its instructions");
  const Option monitor = command.flag("--monitor", arguments.compiling.monitor,
                                      "Make a binin tape, for a process under a monitor");
  command.option("--name", "NAME", arguments.name, "The program's name on the monitor's disc")
      .needs(monitor);
  add_compile_options(command, arguments.compiling);
  arguments.tapes.add_to(command);
  command.action([&arguments] { return compile_files(arguments); });
}

}  // namespace rc4000::cli
