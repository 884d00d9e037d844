#include "tools/cli/console.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/text/escape.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/trim.hpp"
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
/// A script's next line waits for work that ends within this time, and breaks into any other.
constexpr Cycles longest_awaited_work = 60s;
constexpr std::string_view next_tape_word = "@next";

}  // namespace

Console::Console(const RunOptions& options, const job::Settings& settings, const Files& files)
    : options_(options),
      files_(files),
      runner_(settings, *this),
      keyboard_(files.has_read_standard_input()) {
  if (!options.punch.empty()) files.check_output(options.punch);
  if (options.realtime) pacer_.emplace(*options.realtime);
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
  return keys_for_read(true);
}

/// The line that the operator key was pressed for, or else the next one.
std::string Console::keys_for_read(bool wait) {
  if (!line_.empty()) return std::exchange(line_, {});
  std::string line = take_line(wait);
  while (changes_tape(line)) line = take_line(wait);
  if (operator_ && !line.empty()) operator_->restart(*machine_);
  return line;
}

std::string Console::take_line(bool wait) {
  if (wait) {
    hide_progress();
    paused_ = true;
    if (disc_file_ != nullptr) disc_file_->save(*machine_);
  }
  std::string line = keyboard_.take(wait);
  if (!line.empty() && input_is_terminal_) in_typed_line_ = false;
  return line;
}

/// Gives a read that is under way the keys that have come, while the machine runs on.
void Console::feed_typewriter(Machine& machine) {
  const Typewriter& typewriter = machine.state().typewriter;
  if (!typewriter.reading || typewriter.has_key()) return;
  const std::string keys = keys_for_read(false);
  if (!keys.empty()) {
    machine.type(keys);
  } else if (keyboard_.ended()) {
    machine.close_input();
  }
}

/// Does what someone at the console would, at the end of each second in which neither the
/// typewriter nor the reader has moved: presses the operator key if there is a line to type, or
/// ends the run if the input is over and the machine idle. A line that the program leaves unread
/// for another such second is lost.
Stop Console::operate(Machine& machine, Stop stop) {
  using Finding = IdleWatch::Finding;
  const bool stuck = stop.reason == StopReason::waiting_for_ever;
  const bool runs_on =
      stop.reason == StopReason::time_limit || stop.reason == StopReason::instruction_limit;
  if (!stuck && !runs_on) return stop;
  const Finding finding = stuck ? Finding::quiet : operator_->last_second(machine);
  const bool quiet = finding == Finding::quiet;
  if (!quiet && finding != Finding::working) return stop;
  if (machine.state().typewriter.reading) return stop;

  const bool is_script = !input_is_terminal_ && !pacer_;
  if (!quiet && keyboard_.has_keys(false) && next_line_should_wait(machine, is_script)) return stop;
  // A quiet machine stands still until a script's next line comes, so that the run does not depend
  // on how fast the pipe is. For a terminal it does so only if nothing else is going to happen.
  const auto is_idle = [&] { return stuck || (quiet && operator_->will_stay_quiet(machine)); };
  line_ = take_line(stuck || (quiet && !pacer_ && (is_script || is_idle())));

  stop.reason = StopReason::time_limit;
  if (changes_tape(line_)) {
    line_.clear();
  } else if (!line_.empty()) {
    machine.press_operator_key();
  } else {
    if (keyboard_.ended() && is_idle()) stop.reason = StopReason::input_ended;
    return stop;
  }
  operator_->restart(machine);
  return stop;
}

/// For a machine at work. A script lets the monitor finish a command first, but someone who types
/// or watches wants no delay. A tape is never changed under a program that may still read it,
/// unless that program would work on for ever.
bool Console::next_line_should_wait(const Machine& machine, bool is_script) {
  using Outlook = IdleWatch::Outlook;
  if (trim(keyboard_.peek()) == next_tape_word) {
    return operator_->outlook(machine, IdleWatch::horizon) != Outlook::works_on;
  }
  return is_script && operator_->outlook(machine, longest_awaited_work) == Outlook::rests;
}

/// Acts on the line if it begins with `@next`. A pipe may have delivered only a part of it so far.
bool Console::changes_tape(std::string& line) {
  if (!operator_ || line.empty()) return false;
  while (!line.ends_with('\n') && line.find('@') != line.npos && keyboard_.has_keys(true)) {
    line += take_line(false);
  }
  const std::string_view text = trim(line);
  if (!text.starts_with(next_tape_word)) return false;
  if (text != next_tape_word) {
    make_room();
    cli::report(Severity::warning,
                fmt::format("the line {} is left out; @next must stand alone", in_quotes(text)));
    return true;
  }
  if (!machine_->mount_next()) {
    make_room();
    cli::report(Severity::warning, "@next has no tape left to mount; give each tape with --data");
  }
  return true;
}

/// Shows what has been typed, so that it comes before any wait for an answer to it. The disc is
/// saved first, so whatever a monitor has reported as done is in the file.
void Console::hand_over_output(Machine& machine) {
  std::string codes = machine.take_typed();
  const std::vector<KeyRead> keys = machine.take_keys_read();
  if (echoes_keys_) {
    const std::uint64_t first = machine.state().typewriter.typed - codes.size();
    for (auto key = keys.rbegin(); key != keys.rend(); ++key) {
      codes.insert(key->typed - first, 1, key->key);
    }
  }
  if (disc_file_ != nullptr && codes.empty()) disc_file_->save_now_and_then(machine);
  if (disc_file_ != nullptr && !codes.empty()) disc_file_->save(machine);
  typed(typed_text_.add(codes));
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
  machine_ = &loaded.machine;
  loaded.machine.set_profiling(options_.profile);
  if (options_.trace) {
    tracer_.emplace(*options_.trace, loaded.map());
    tell(job::Tracer::heading());
  }
  // The Algol runtime takes a timeout for the end of the input, so its machine waits for keys.
  live_keyboard_ = options_.realtime && *options_.realtime <= fastest_live_keyboard &&
                   !loaded.monitor && !job::holds_algol_runtime(loaded.tape);
  if (options_.operator_key) operator_.emplace(loaded.machine);
  paused_ = true;
}

void Console::end(const job::Loaded& loaded) {
  if (disc_file_ != nullptr) disc_file_->save(loaded.machine);
  if (options_.profile)
    tell(job::print_profile(loaded.machine, loaded.map(), loaded.monitor.get()));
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
  if (operator_ || echoes_keys_ || disc_file_ != nullptr) {
    hand_over_output(machine);
    if (stop.reason == StopReason::halted) typed(typed_text_.finish());
  }
  if (pacer_) pacer_->wait_for(machine.time());
  if (operator_ && machine.time() < limits.time) stop = operate(machine, stop);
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
