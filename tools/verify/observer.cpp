// The observer is a host for the job runner, as the terminal is. It sets breakpoints at the start
// of two library procedures, `systime` and `writereal`, notes what it sees at each stop, and lets
// the machine go on. A breakpoint takes no emulated time, so the run is the same as without it.
#include "tools/verify/observer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace rc4000::verify {
namespace {

/// The printout's length is looked at this often.
constexpr std::uint64_t instructions_in_slice = 20'000'000;
/// Ten times what the longest of the report's programs needs.
constexpr std::uint64_t runaway_instructions = 1'000'000'000;

class Observer : public job::Host {
 public:
  explicit Observer(std::size_t longest_printout) : longest_printout_(longest_printout) {}

  template <typename JobOrTape>
  Observation run(JobOrTape& what, const job::Settings& settings) {
    job::Runner runner(settings, *this);
    seen_.outcome = runner.run(what);
    seen_.stats = runner.stats();
    return std::move(seen_);
  }

 private:
  void typed(std::string_view text) override {
    seen_.printout += text;
    seen_.overran = seen_.printout.size() > longest_printout_;
  }
  void punched(tape::FrameSpan /*frames*/) override {}
  std::string keys() override { return {}; }
  void report(const Diagnostics& diagnostics) override {
    for (const Diagnostic& diagnostic : diagnostics) tell(render(diagnostic));
  }
  void tell(std::string_view text) override {
    if (!seen_.overran) seen_.messages += text;
  }
  bool interrupted() override { return seen_.overran; }

  void begin(job::Loaded& loaded) override {
    systime_ = watch(loaded, "systime");
    writereal_ = watch(loaded, "writereal");
  }

  Stop advance(job::Loaded& loaded, const Limits& limits) override {
    Machine& machine = loaded.machine;
    const Stop stop =
        machine.run({std::min(limits.instructions, machine.instructions() + instructions_in_slice),
                     limits.time});
    if (stop.reason != StopReason::breakpoint) return stop;
    if (machine.ic() == systime_) seen_.clock_readings.push_back(machine.computing_time());
    if (machine.ic() == writereal_) note_written(loaded);
    return stop;
  }

  /// Sets a breakpoint at the body of this library procedure, if the program has it.
  static std::optional<Address> watch(job::Loaded& loaded, std::string_view name) {
    if (loaded.map() == nullptr) return std::nullopt;
    for (const algol::Routine& routine : loaded.map()->routines) {
      const auto& file = loaded.map()->files[static_cast<std::size_t>(routine.file)];
      if (routine.name != name || routine.role != algol::Routine::Role::procedure ||
          file.origin != algol::Origin::library) {
        continue;
      }
      loaded.machine.set_breakpoint(routine.body);
      return routine.body;
    }
    return std::nullopt;
  }

  /// Notes the two words of x, which is the real that `writereal` is about to type.
  void note_written(const job::Loaded& loaded) {
    const Machine& machine = loaded.machine;
    const algol::Inspector inspector(*loaded.map(), job::peek_into(machine));
    const std::vector<algol::Frame> frames = inspector.frames(machine.ic(), 1);
    if (frames.empty()) return;
    const std::optional<algol::Located> x = inspector.find(frames.front(), "x");
    if (!x || !x->address) return;
    seen_.written.push_back({machine.peek(*x->address), machine.peek(*x->address + 2)});
  }

  std::size_t longest_printout_;
  Observation seen_;
  std::optional<Address> systime_;
  std::optional<Address> writereal_;
};

}  // namespace

Observation observe(std::vector<Source> files, std::optional<Source> data,
                    const job::Settings& settings, std::size_t longest_printout) {
  job::Job job(std::move(files), std::move(data), settings.compiling);
  return Observer(longest_printout).run(job, settings);
}

Observation observe(job::Loaded& loaded, const job::Settings& settings,
                    std::size_t longest_printout) {
  return Observer(longest_printout).run(loaded, settings);
}

Observation observe_to_end(std::vector<Source> files, job::Settings settings) {
  const std::string name = files.back().name;
  settings.limits.instructions = std::min(settings.limits.instructions, runaway_instructions);
  Observation seen = observe(std::move(files), std::nullopt, settings);
  if (seen.outcome != job::Outcome::done) {
    if (seen.messages.ends_with('\n')) seen.messages.pop_back();
    throw InputError(fmt::format("{} did not run to its end:\n{}", name, seen.messages));
  }
  return seen;
}

}  // namespace rc4000::verify
