#include "tools/job/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "algol/scan/spellings.hpp"
#include "emu/slang/disassembler.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/packed.hpp"
#include "tools/job/data.hpp"
#include "tools/job/ending.hpp"
#include "tools/job/sequencer.hpp"
#include "tools/job/watches.hpp"

namespace rc4000::job {
namespace {

/// Under the nucleus, the host looks this often whether the run can still get anywhere.
constexpr std::uint64_t monitor_slice = 2'000'000;

/// Keeps everything for a Result.
class Recorder : public Host {
 public:
  explicit Recorder(std::string keys) : keys_(std::move(keys)) {}

  void typed(std::string_view text) override { result.output += text; }
  void punched(tape::FrameSpan frames) override {
    result.punched.insert(result.punched.end(), frames.begin(), frames.end());
  }
  std::string keys() override { return std::exchange(keys_, {}); }
  void report(const Diagnostics& diagnostics) override {
    for (const Diagnostic& diagnostic : diagnostics) {
      result.diagnostics.push_back(diagnostic);
      result.messages += render(diagnostic);
    }
  }
  void tell(std::string_view text) override { result.messages += text; }

  Result result;

 private:
  std::string keys_;
};

/// The machine's own totals at which the limits are reached, when `spent` is gone already.
Limits limits_for(const Machine& machine, const Limits& limits, const Stats& spent) {
  Limits own;
  if (limits.instructions != own.instructions) {
    own.instructions = machine.computing_instructions() + limits.instructions -
                       std::min(limits.instructions, spent.instructions);
  }
  if (limits.time != own.time) own.time = machine.time() + limits.time - spent.time();
  return own;
}

/// The machine counts the rounds of waiting loops too, so it stops early if there are more of them.
Limits with_waiting_rounds(const Machine& machine, Limits limits) {
  if (limits.instructions != Limits{}.instructions) {
    limits.instructions += machine.instructions() - machine.computing_instructions();
  }
  return limits;
}

Diagnostic remark(Severity severity, std::string message) {
  return {.severity = severity, .file = "rc4000", .message = std::move(message)};
}

}  // namespace

Stats stats_of(const Machine& machine) {
  return {machine.computing_instructions(), machine.computing_time(), machine.waiting_time()};
}

std::string print_seconds(Cycles time) {
  const std::int64_t microseconds = (time.count() + 1) / 2;
  return fmt::format("{}.{:06}", microseconds / 1'000'000, microseconds % 1'000'000);
}

std::string print_stats(const Stats& stats) {
  return fmt::format("instructions: {}\ncomputing seconds: {}\nwaiting seconds: {}\n",
                     stats.instructions, print_seconds(stats.computing),
                     print_seconds(stats.waiting));
}

std::string to_keys(std::string_view text) {
  std::string keys;
  for (const IsoCharacter& character : to_iso({"", std::string(text)}, algol::reference_signs)) {
    keys += character.code == iso::unknown ? '?' : static_cast<char>(character.code);
  }
  return keys;
}

bool halted_in_alarm(const Machine& machine, Address jump) {
  const algol::Peek peek = peek_into(machine);
  const std::vector<Word> mark = pack_text("alarm");
  return peek(jump + 2) == mark[0] && peek(jump + 4) == mark[1];
}

// Tells where a run was stopped: the instruction, and for Algol the lines of the calls under way,
// the innermost first.
std::string whereabouts(const Loaded& loaded) {
  const Machine& machine = loaded.machine;
  std::string text = fmt::format("  at address {}", machine.ic().byte());
  if (machine.exists(machine.ic())) {
    text += fmt::format(" ({})", slang::disassemble(machine.peek(machine.ic())));
  }
  text += fmt::format(", after {} instructions and {} emulated seconds\n",
                      machine.computing_instructions(), print_seconds(machine.time()));
  if (loaded.is_loading()) {
    return text + "  while the tape was still being loaded, which --skip-loading does not count\n";
  }
  if (loaded.monitor) return text + describe_processes(loaded);
  if (loaded.map() == nullptr) return text;
  return text + lines_of_calls(*loaded.map(), peek_into(machine), machine.ic(), "  ");
}

Outcome Runner::run(Job& job) {
  Outcome outcome = Outcome::done;
  for (Sequencer sequencer(job, settings_);;) {
    Prepared next = sequencer.next();
    host_.tell(job.take_listing());
    host_.report(next.diagnostics);
    if (!next.loaded) return next.outcome == Outcome::done ? outcome : next.outcome;

    const Outcome ending = run_program(*next.loaded);
    if (ending != Outcome::done && ending != Outcome::alarm) return ending;
    if (ending == Outcome::alarm) outcome = ending;
    sequencer.finish(*next.loaded);
  }
}

Outcome Runner::run(Loaded& loaded) {
  const Outcome outcome = run_program(loaded);
  if (outcome == Outcome::done) host_.report(warn_of_unread_numbers(loaded));
  return outcome;
}

// Runs one program of a job. The limits hold for the whole job, so the costs are added to those of
// the programs before it, and keys that it leaves unread wait for the next.
Outcome Runner::run_program(Loaded& loaded) {
  Machine& machine = loaded.machine;
  if (settings_.skip_loading) run_through_loader(loaded);
  const Stats before = stats_of(machine);
  const Limits limits = limits_for(machine, settings_.limits, stats_);
  machine.type(unread_keys_);

  host_.begin(loaded);
  const Stop stop = run_to_end(loaded, limits);
  stats_.instructions += machine.computing_instructions() - before.instructions;
  stats_.computing += machine.computing_time() - before.computing;
  stats_.waiting += machine.waiting_time() - before.waiting;
  const Typewriter& typewriter = machine.state().typewriter;
  unread_keys_ = typewriter.keys.substr(typewriter.next_key);

  host_.report(warn_of_substitutes(loaded.data, loaded.data_read()));
  const Outcome outcome = conclude(loaded, stop, limits);
  host_.end(loaded);
  return outcome;
}

// Runs the machine in slices, and between them hands over what it has typed and punched, and gives
// it the keys that it asks for.
Stop Runner::run_to_end(Loaded& loaded, const Limits& limits) {
  Machine& machine = loaded.machine;
  Watches watches(loaded);
  watches.attach();
  TypedText typed;
  for (;;) {
    Limits slice = with_waiting_rounds(machine, limits);
    if (loaded.monitor) {
      slice.instructions = std::min(slice.instructions, machine.instructions() + monitor_slice);
    }
    const Stop stop = host_.advance(loaded, slice);
    host_.typed(typed.add(machine.take_typed()));
    if (stop.reason == StopReason::halted) host_.typed(typed.finish());
    host_.punched(machine.take_punched());
    if (stop.reason == StopReason::breakpoint) watches.observe();
    host_.report(watches.take_warnings());
    switch (stop.reason) {
      case StopReason::breakpoint:
      case StopReason::watchpoint: break;
      case StopReason::needs_input:
        if (const std::string keys = host_.keys(); !keys.empty()) {
          machine.type(keys);
        } else {
          machine.close_input();
        }
        break;
      case StopReason::instruction_limit:
      case StopReason::time_limit:
        if (machine.computing_instructions() >= limits.instructions ||
            machine.time() >= limits.time) {
          return stop;
        }
        if (only_jumps_to_itself(loaded)) return {StopReason::waiting_for_ever, machine.ic()};
        break;
      default: return stop;
    }
    if (host_.interrupted()) return stop;
  }
}

// Tells the user why the machine stopped, unless the program simply ended.
Outcome Runner::conclude(const Loaded& loaded, const Stop& stop, const Limits& limits) {
  const Machine& machine = loaded.machine;
  const auto stopped = [&](Outcome outcome, Severity severity, std::string why) {
    host_.tell(explain_failures(loaded));  // Other processes may have run on after one.
    host_.report({remark(severity, std::move(why))});
    host_.tell(whereabouts(loaded));
    return outcome;
  };
  switch (stop.reason) {
    case StopReason::halted:
      if (!halted_in_alarm(machine, stop.address)) return Outcome::done;
      host_.tell(explain_ending(loaded));
      return Outcome::alarm;
    case StopReason::input_ended:
      if (!machine.state().typewriter.reading) {  // This is how a session with a monitor ends.
        host_.report({remark(Severity::note, why_stuck(loaded, stop))});
        return Outcome::done;
      }
      return stopped(Outcome::done, Severity::note, "stopped: " + why_stuck(loaded, stop));
    case StopReason::waiting_for_ever: {
      // With a limit, that is what would end the wait.
      const bool limited = limits.instructions != Limits{}.instructions || limits.time != never;
      return stopped(limited ? Outcome::limit : Outcome::alarm, Severity::error,
                     why_stuck(loaded, stop));
    }
    case StopReason::reset:
      return stopped(Outcome::bad_input, Severity::error, why_stuck(loaded, stop));
    default: break;
  }
  if (machine.computing_instructions() >= limits.instructions) {
    return stopped(Outcome::limit, Severity::error, "stopped at the limit of --max-instructions");
  }
  if (machine.time() >= limits.time) {
    return stopped(Outcome::limit, Severity::error, "stopped at the limit of --max-time");
  }
  return stopped(Outcome::interrupted, Severity::note, "interrupted");
}

Result run_job(std::vector<Source> files, std::optional<Source> data, const Settings& settings,
               std::string_view keys) {
  Recorder recorder(to_keys(keys));
  Runner runner(settings, recorder);
  Job job(std::move(files), std::move(data), settings.compiling);
  recorder.result.outcome = runner.run(job);
  recorder.result.stats = runner.stats();
  return std::move(recorder.result);
}

}  // namespace rc4000::job
