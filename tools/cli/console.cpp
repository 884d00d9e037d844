#include "tools/cli/console.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/text/iso.hpp"
#include "tools/job/profile.hpp"

namespace rc4000::cli {
namespace {

using namespace std::chrono_literals;

/// Between two slices the output is shown and Ctrl-C is noticed.
constexpr std::uint64_t instructions_per_slice = 2'000'000;
constexpr std::uint64_t traced_instructions_per_slice = 100'000;
constexpr std::size_t trace_buffer_size = 1 << 16;
constexpr auto quiet_before_progress = 2s;
constexpr auto progress_interval = 250ms;
/// Beyond this pace the typewriter's two seconds would be over before a pipe had delivered.
constexpr double fastest_live_keyboard = 100;

}  // namespace

Console::Console(const RunOptions& options, const job::Settings& settings, const Files& files)
    : options_(options),
      files_(files),
      runner_(settings, *this),
      keyboard_(files.has_read_standard_input()) {
  if (!options.punch.empty()) files.check_output(options.punch);
  if (options.realtime) pacer_.emplace(*options.realtime);
  if (options.operator_key) operator_.emplace();
}

Console::~Console() {
  hide_progress();
}

void Console::typed(std::string_view text) {
  if (text.empty()) return;
  if (kept_output_ != nullptr) {
    *kept_output_ += text;
    return;
  }
  if (streams_meet_) {
    hide_progress();
    in_typed_line_ = text.back() != '\n';
    next_progress_ = std::chrono::steady_clock::now() + quiet_before_progress;
  }
  try {
    print(text);
  } catch (const Failure&) {
    if (!was_interrupted()) throw;
  }
}

void Console::punched(tape::FrameSpan frames) {
  frames_punched_ += frames.size();
  if (options_.punch.empty()) return;
  check_size("the punched tape", frames_punched_, max_file_size);
  punched_.insert(punched_.end(), frames.begin(), frames.end());
}

std::string Console::keys() {
  return line_.empty() ? take_line(true) : std::exchange(line_, {});
}

std::string Console::take_line(bool wait) {
  if (wait) {
    hide_progress();
    paused_ = true;
  }
  std::string line = keyboard_.take(wait);
  if (!line.empty() && input_is_terminal_) in_typed_line_ = false;
  return line;
}

/// Gives a read that is under way the keys that have come, while the machine runs on.
void Console::feed_typewriter(Machine& machine) {
  const Typewriter& typewriter = machine.state().typewriter;
  if (!typewriter.reading || typewriter.has_key()) return;
  const std::string keys = line_.empty() ? take_line(false) : std::exchange(line_, {});
  if (!keys.empty()) {
    machine.type(keys);
  } else if (keyboard_.ended()) {
    machine.close_input();
  }
}

/// Presses the operator key if the typewriter is idle and there is a line to type. A line that the
/// program does not read after that is lost when the typewriter is next idle.
Stop Console::operate(Machine& machine, Stop stop) {
  using Idle = Operator::Idle;
  const bool stuck = stop.reason == StopReason::waiting_for_ever;
  const bool runs_on =
      stop.reason == StopReason::time_limit || stop.reason == StopReason::instruction_limit;
  if (!stuck && !runs_on) return stop;
  const Idle idle = stuck ? Idle::machine : operator_->look(machine);
  if (idle == Idle::none) return stop;

  line_ = take_line(stuck || (idle == Idle::machine && !pacer_));
  if (!line_.empty()) machine.press_operator_key();
  const bool over = idle == Idle::machine && line_.empty() && keyboard_.ended();
  stop.reason = over ? StopReason::input_ended : StopReason::time_limit;
  return stop;
}

/// Gives the host's next message a line of its own.
void Console::make_room() {
  hide_progress();
  if (std::exchange(in_typed_line_, false)) print_to_error("\n");
}

void Console::report(const Diagnostics& diagnostics) {
  if (diagnostics.empty()) return;
  make_room();
  cli::report(diagnostics);
}

void Console::tell(std::string_view text) {
  if (text.empty()) return;
  make_room();
  // A trace into a closed pipe must not run on unseen.
  if (!print_to_error(text) && tracer_ && !was_interrupted()) {
    throw Failure("cannot write to standard error");
  }
}

void Console::begin(job::Loaded& loaded) {
  catch_interrupts();
  has_run_ = true;
  loaded.machine.set_profiling(options_.profile);
  if (options_.trace) {
    tracer_.emplace(*options_.trace, loaded.map());
    tell(job::Tracer::heading());
  }
  // The Algol runtime takes a timeout for the end of the input, so its machine waits for keys.
  live_keyboard_ = options_.realtime && *options_.realtime <= fastest_live_keyboard &&
                   !job::holds_algol_runtime(loaded.tape);
  if (operator_) operator_->restart(loaded.machine);
  paused_ = true;
}

void Console::end(const job::Loaded& loaded) {
  if (options_.profile) tell(job::print_profile(loaded.machine, loaded.map()));
}

// Runs one slice, which is kept short so that output appears as it is typed and Ctrl-C is noticed.
// Pacing and the operator key shorten it further.
Stop Console::advance(job::Loaded& loaded, const Limits& limits) {
  Machine& machine = loaded.machine;
  if (std::exchange(paused_, false)) {
    if (pacer_) pacer_->restart(machine.time());
    next_progress_ = std::chrono::steady_clock::now() + quiet_before_progress;
  }
  Limits slice = limits;
  slice.instructions = std::min(
      limits.instructions,
      machine.instructions() + (tracer_ ? traced_instructions_per_slice : instructions_per_slice));
  if (pacer_) slice.time = std::min(limits.time, machine.time() + pacer_->slice());
  if (operator_) slice.time = std::min(slice.time, operator_->due());

  Stop stop = tracer_ ? run_traced(machine, slice) : machine.run(slice);
  // What was typed is shown before any wait for an answer to it.
  if (operator_) typed(typed_text_.add(machine.take_typed()));
  if (pacer_) pacer_->wait_for(machine.time());
  if (operator_) {
    if (machine.state().typewriter.reading) operator_->restart(machine);
    if (machine.time() < limits.time) stop = operate(machine, stop);
  }
  if (live_keyboard_) {
    feed_typewriter(machine);
    if (stop.reason == StopReason::needs_input) stop.reason = StopReason::time_limit;
  }
  if (error_is_terminal_ && !tracer_) show_progress(loaded);
  return stop;
}

Stop Console::run_traced(Machine& machine, const Limits& limits) {
  std::string lines;
  const Stop stop = machine.run(limits, [&](const Step& step) {
    tracer_->append(step, lines);
    if (lines.size() >= trace_buffer_size) tell(std::exchange(lines, {}));
  });
  tell(lines);
  return stop;
}

void Console::show_progress(const job::Loaded& loaded) {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_progress_ || in_typed_line_) return;
  next_progress_ = now + progress_interval;
  progress_shown_ = true;
  const Machine& machine = loaded.machine;
  replace_error_line(fmt::format("{}: {:.1f} emulated seconds, {} instructions",
                                 loaded.is_loading() ? "loading the tape" : "running",
                                 std::chrono::duration<double>(machine.time()).count(),
                                 machine.computing_instructions()));
}

void Console::hide_progress() {
  if (std::exchange(progress_shown_, false)) replace_error_line("");
}

ExitCode Console::finish(job::Outcome outcome) {
  if (!has_run_) return exit_code(outcome);
  if (options_.punch.empty() && frames_punched_ > 0) {
    make_room();
    cli::report(Severity::warning,
                fmt::format("{} frames were punched; --punch FILE keeps them", frames_punched_));
  }
  if (options_.stats) tell(job::print_stats(runner_.stats()));
  if (!options_.punch.empty() && outcome != job::Outcome::interrupted) {
    files_.write(options_.punch, punched_);
  }
  return exit_code(outcome);
}

}  // namespace rc4000::cli
