#include "tools/cli/console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

#include "emu/text/utf8.hpp"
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
constexpr std::string_view erase_line = "\r\033[K";

/// Typed lines are UTF-8, or else Latin-1. Carriage returns and a byte-order mark are not keys.
std::string keys_of_input(std::string_view line) {
  constexpr char32_t byte_order_mark = 0xfeff;
  std::string text;
  while (!line.empty()) {
    const utf8::Decoded next = utf8::first(line);
    const char32_t character = next.valid ? next.character : static_cast<unsigned char>(line[0]);
    line.remove_prefix(next.size);
    const bool ends_line = character == '\r' && line.starts_with('\n');
    if (!ends_line && character != byte_order_mark) utf8::append(text, character);
  }
  return job::to_keys(text);
}

}  // namespace

Console::Console(const RunOptions& options, const job::Settings& settings, const Files& files)
    : options_(options),
      files_(files),
      runner_(settings, *this),
      input_ended_(files.has_read_standard_input()) {
  if (!options.punch.empty()) files.check_output(options.punch);
  if (options.realtime) pacer_.emplace(*options.realtime);
}

Console::~Console() {
  hide_progress();
}

void Console::typed(std::string_view text) {
  if (text.empty()) return;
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
  hide_progress();
  paused_ = true;
  while (!input_ended_) {
    wait_for_standard_input();
    if (was_interrupted()) break;
    std::array<char, 4096> buffer;
    const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) continue;
    input_ended_ = count <= 0;
    if (count > 0) unfinished_.append(buffer.data(), static_cast<std::size_t>(count));
    if (is_terminal(Stream::input)) in_typed_line_ = false;

    // A read may end inside a character, or between CR and LF: that part waits for the next.
    const auto is_whole = [](char c) { return c != '\r' && (c & 0x80) == 0; };
    const auto last = std::find_if(unfinished_.rbegin(), unfinished_.rend(), is_whole);
    auto whole = static_cast<std::size_t>(unfinished_.rend() - last);
    if (input_ended_ || unfinished_.size() - whole > buffer.size()) whole = unfinished_.size();
    std::string keys = keys_of_input(std::string_view(unfinished_).substr(0, whole));
    unfinished_.erase(0, whole);
    if (!keys.empty()) return keys;
  }
  return {};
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
  paused_ = true;
}

void Console::end(const job::Loaded& loaded) {
  if (options_.profile) tell(job::print_profile(loaded.machine, loaded.map()));
}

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

  const Stop stop = tracer_ ? run_traced(machine, slice) : machine.run(slice);
  if (pacer_) pacer_->wait_for(machine.time());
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
  print_to_error(fmt::format("{}{}: {:.1f} emulated seconds, {} instructions", erase_line,
                             loaded.is_loading() ? "loading the tape" : "running",
                             std::chrono::duration<double>(machine.time()).count(),
                             machine.computing_instructions()));
}

void Console::hide_progress() {
  if (std::exchange(progress_shown_, false)) print_to_error(erase_line);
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
