#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <functional>
#include <memory>
#include <utility>

#include "emu/slang/images.hpp"
#include "emu/tape/binin.hpp"
#include "emu/text/escape.hpp"
#include "tools/cli/boot_options.hpp"
#include "tools/cli/commands/commands.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/cli/line_editor.hpp"
#include "tools/cli/pacer.hpp"
#include "tools/cli/run_options.hpp"
#include "tools/cli/terminal.hpp"
#include "tools/debugger/commands/interpreter.hpp"
#include "tools/job/data.hpp"
#include "tools/job/run.hpp"

namespace rc4000::cli {
namespace {

constexpr std::string_view debug_prompt = "(rc4000) ";
constexpr std::size_t longest_command = 1 << 16;

struct DebugArguments {
  std::vector<std::string> paths;
  BootOptions boot;
  RunOptions options;
  bool slang = false;
  bool echo = false;
};

bool is_slang(const DebugArguments& arguments, const std::string& path) {
  return arguments.slang || has_slang_name(path);
}

/// Decides what the files are, by trying in turn a core image, a binary tape, SLANG and an Algol
/// job.
debugger::Opened open_files(const DebugArguments& arguments, Files& files,
                            const job::Settings& settings) {
  const RunOptions& options = arguments.options;
  const BootOptions& boot = arguments.boot;
  const bool under_nucleus = settings.compiling.monitor;
  if (under_nucleus && (!boot.core.empty() || boot.raw_tape || arguments.slang))
    throw Failure("--core, --raw-tape and --slang are for the bare machine, and not for --monitor");
  if (!boot.core.empty())
    return {.target = debugger::Target{load_core(files, options, settings, boot)}};
  if (arguments.paths.empty() && settings.children.empty()) {
    throw Failure("debug needs a FILE, or --core FILE --start ADDRESS\nTry 'rc4000 debug --help'.");
  }
  const auto must_be_alone = [&](const std::string& path) {
    return boot.raw_tape || is_slang(arguments, path);
  };
  if (arguments.paths.size() > 1 &&
      std::any_of(arguments.paths.begin(), arguments.paths.end(), must_be_alone)) {
    throw Failure("a SLANG program or a binary tape is debugged alone; --data gives it input");
  }
  auto [texts, binary] = boot.raw_tape ? ProgramFiles{{}, files.read(arguments.paths.front())}
                                       : read_program(files, arguments.paths, options.tapes);
  if (binary && !boot.raw_tape && (under_nucleus || tape::read_binin(binary->octets())))
    return {.target = debugger::Target{load_under_monitor(files, *binary, options, settings)}};
  if (binary)
    return {.target = debugger::Target{load_tape(files, *binary, options, settings, boot)}};
  if (under_nucleus && std::any_of(arguments.paths.begin(), arguments.paths.end(), must_be_alone))
    throw Failure("a SLANG text runs under the nucleus as --process NAME=FILE");
  if (texts.size() == 1 && !under_nucleus) {
    // No Algol text assembles, however faulty it is. One that does is SLANG by another name.
    debugger::Opened opened = debugger::open_slang(texts.front(), std::nullopt, settings);
    if (opened.target && !options.data.empty()) {
      const tape::Frames frames =
          tape::punch_self_loading(slang::load_image(opened.target->assembly));
      const InputFile punched{texts.front().name, std::string(tape::as_octets(frames))};
      opened.target->loaded = load_tape(files, punched, options, settings, boot);
    }
    if (opened.target || is_slang(arguments, arguments.paths.front())) return opened;
  }
  if (boot.raw_data) throw Failure("--raw-data is for SLANG, a binary tape or a core image");
  return debugger::open_job(std::move(texts), options.read_data(files), settings);
}

/// A line from a pipe or a file. Empty at its end, and after Ctrl-C.
std::optional<std::string> read_piped_command() {
  std::string line;
  for (int c = std::getchar(); c != '\n'; c = std::getchar()) {
    if (c == EOF) return line.empty() ? std::nullopt : std::optional(line);
    if (line.size() == longest_command) {
      throw Failure(fmt::format("a command is longer than {} characters", longest_command));
    }
    line += static_cast<char>(c);
  }
  constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
  return line.starts_with(byte_order_mark) ? line.substr(byte_order_mark.size()) : line;
}

/// The debugger's front for a terminal or a pipe.
class DebugConsole {
 public:
  DebugConsole(debugger::Debugger& debugger, const DebugArguments& arguments, std::string& trace,
               DiscFile* disc)
      : debugger_(debugger),
        interpreter_(debugger, {.numbers_values = is_terminal(Stream::input),
                                .echoes_keys = arguments.boot.echo_keys,
                                .has_operator = arguments.options.operator_key}),
        arguments_(arguments),
        trace_(trace),
        disc_(disc) {
    if (is_terminal(Stream::input))
      editor_.emplace([this](std::string_view line) { return interpreter_.complete(line); });
    if (arguments.options.realtime) pacer_.emplace(*arguments.options.realtime);
  }

  /// False if Ctrl-C came while it was waiting for a pipe.
  bool converse() {
    catch_interrupts();
    if (editor_) {
      print(arguments_.boot.core.empty()
                ? "The tape is in the reader. 'start' runs to the first line; "
                : "The image is in the store. 'stepi' does its first instruction; ");
      print("'help' lists the commands.\n");
    }
    while (!interpreter_.has_quit()) {
      clear_interrupt();
      const std::optional<std::string> line =
          editor_ ? editor_->read(std::string(debug_prompt)) : read_piped_command();
      if (!line && editor_) print("\n");
      if (!line && !(editor_ && was_interrupted())) return !was_interrupted();
      if (!line) continue;
      if (arguments_.echo && !editor_)
        print(fmt::format("{}{}\n", debug_prompt, for_terminal(*line)));
      interpreter_.execute(line->empty() && editor_ ? interpreter_.repetition() : *line);
      finish_command();
    }
    return true;
  }

 private:
  void finish_command() {
    if (pacer_) pacer_->restart(debugger_.time());
    while (interpreter_.is_busy()) {
      debugger::Slice slice;
      if (pacer_) slice.until = debugger_.time() + pacer_->slice();
      interpreter_.proceed(slice);
      if (disc_ != nullptr && debugger_.is_moving_forward())
        disc_->save_now_and_then(debugger_.machine());
      if (!interpreter_.is_busy() || interpreter_.wants_keys()) save_disc();
      show_replies();
      if (pacer_ && debugger_.is_moving_forward()) pacer_->wait_for(debugger_.time());
      if (was_interrupted() || (interpreter_.wants_keys() && !ask_for_keys()))
        interpreter_.interrupt();
    }
    save_disc();
    show_replies();
    end_typed_line();
    if (std::exchange(has_undone_writes_, false))
      print("The later writes to the disc are undone, in its file too.\n");
  }

  /// The file holds the disc as it is where the machine stands, so going back undoes writes there.
  void save_disc() {
    if (disc_ == nullptr) return;
    const Disc& now = debugger_.machine().state().disc;
    if (now.transfers < disc_->disc().transfers && !now.holds_the_same(disc_->disc()))
      has_undone_writes_ = true;
    disc_->save(debugger_.machine());
  }

  /// From a pipe, the lines are commands, and `type` gives the keys.
  bool ask_for_keys() {
    if (!editor_) return false;
    end_typed_line();
    const std::optional<std::string> line = editor_->read("typewriter> ");
    if (!line) print("\n");
    if (was_interrupted()) return false;
    if (line) {
      interpreter_.type(*line);
    } else {
      debugger_.close_input();
    }
    if (pacer_) pacer_->restart(debugger_.time());
    return true;
  }

  void show_replies() {
    if (!trace_.empty() && !print_to_error(std::exchange(trace_, {})) && !was_interrupted()) {
      throw Failure("cannot write to standard error");
    }
    for (const debugger::Reply& reply : interpreter_.take_replies()) {
      if (reply.text.empty()) continue;
      if (reply.kind != debugger::Reply::Kind::typed) end_typed_line();
      if (reply.kind == debugger::Reply::Kind::error) {
        print_to_error(reply.text);
        continue;
      }
      in_typed_line_ = reply.text.back() != '\n';
      try {
        print(reply.text);
      } catch (const Failure&) {
        if (!was_interrupted()) throw;
      }
    }
  }

  void end_typed_line() {
    if (std::exchange(in_typed_line_, false)) print("\n");
  }

  debugger::Debugger& debugger_;
  debugger::Interpreter interpreter_;
  const DebugArguments& arguments_;
  std::string& trace_;
  DiscFile* disc_;
  std::optional<LineEditor> editor_;
  std::optional<Pacer> pacer_;
  bool in_typed_line_ = false;
  bool has_undone_writes_ = false;
};

/// Appends each step to `trace`. A tracer knows one program's lines, so each program gets its own.
std::function<void(const Step&)> tracing(const std::optional<debugger::Debugger>& engine,
                                         job::Tracer::Detail detail, std::string& trace) {
  return [&engine, detail, &trace, tracer = job::Tracer(detail, nullptr),
          traced = std::shared_ptr<const algol::Program>()](const Step& step) mutable {
    if (traced != engine->loaded().program) {
      traced = engine->loaded().program;
      tracer = job::Tracer(detail, engine->loaded().map());
    }
    tracer.append(step, trace);
  };
}

/// Opens the files and talks with the user until the session ends. The profile, the statistics and
/// the punched tape come after that.
ExitCode debug_files(const DebugArguments& arguments) {
  const RunOptions& options = arguments.options;
  Files files;
  job::Settings settings = options.settings(files);
  if (!options.add_processes(files, settings)) return ExitCode::compile_error;
  debugger::Opened opened = open_files(arguments, files, settings);
  report(opened.diagnostics);
  if (!opened.target) return exit_code(opened.outcome);
  if (files.has_read_standard_input()) {
    throw Failure("debug reads its commands from standard input, so no file can be '-'");
  }
  if (!options.punch.empty()) files.check_output(options.punch);
  job::Loaded& loaded = opened.target->loaded;
  const std::unique_ptr<DiscFile> disc = equip(loaded, files, options, arguments.boot);
  if (options.skip_loading) job::run_through_loader(loaded);
  const bool is_job = opened.target->job.has_value();

  std::string trace;
  std::optional<debugger::Debugger> engine;
  debugger::Options engine_options{settings.limits};
  if (options.trace) {
    trace = job::Tracer::heading();
    engine_options.trace = tracing(engine, *options.trace, trace);
  }
  debugger::Debugger& debugger =
      engine.emplace(std::move(*opened.target), std::move(engine_options));
  if (!DebugConsole(debugger, arguments, trace, disc.get()).converse())
    return ExitCode::interrupted;

  if (debugger.ending() && !options.data.empty() && !is_job)
    report(job::warn_of_unread_numbers(debugger.loaded()));
  // All three tell of the run up to where the machine was left.
  if (options.profile) print_to_error(debugger.profile());
  if (options.stats) print_to_error(job::print_stats(debugger.stats()));
  if (!options.punch.empty()) files.write(options.punch, debugger.punched());
  return ExitCode::done;
}

}  // namespace

void add_debug(Command& rc4000) {
  Command& command = rc4000.subcommand(
      "debug", "Step through a program, forwards and backwards.",
      "rc4000 debug tapes/examples/jensen.alg\n"
      "printf 'break sum\\nrun\\nbacktrace\\n' | rc4000 debug tapes/examples/jensen.alg");
  auto& arguments = command.keep<DebugArguments>();
  arguments.boot.add_to(command,
                        command.argument("FILE", arguments.paths,
                                         "As for run; or one binary tape, or one SLANG text"));
  arguments.options.add_to(command);
  arguments.boot.add_devices_to(command, arguments.options);
  arguments.options.add_monitor_to(command);
  add_compile_options(command, arguments.options.compiling);
  command.flag("--slang", arguments.slang, "Take FILE for SLANG, whatever its name");
  command.flag("--echo", arguments.echo, "Show each command from a pipe before its answer");
  command.action([&arguments] { return debug_files(arguments); });
}

}  // namespace rc4000::cli
