// The watch compares the machine's own counters at the two ends of a second. It changes nothing.
#include "emu/idle.hpp"

namespace rc4000 {
namespace {

Machine unobserved_copy(const Machine& machine) {
  Machine copy = machine;
  copy.on_overflow = nullptr;
  copy.set_profiling(false);
  return copy;
}

}  // namespace

IdleWatch::Counters IdleWatch::Counters::of(const Machine& machine) {
  const State& state = machine.state();
  return {.time = state.time,
          .waiting = state.waiting,
          .characters = state.typewriter.typed + state.typewriter.keys_read,
          .reader_position = state.reader.position,
          .other_uses = state.punch.punched + state.disc.transfers};
}

IdleWatch::Finding IdleWatch::since_start(const Machine& machine) const {
  const Counters now = Counters::of(machine);
  const Typewriter& typewriter = machine.state().typewriter;
  const bool is_typing = typewriter.reading ? typewriter.has_key() : typewriter.busy();
  if (is_typing || now.characters != start_.characters ||
      now.reader_position != start_.reader_position) {
    return Finding::typing_or_reading;
  }
  const bool mostly_waited = 2 * (now.waiting - start_.waiting) > now.time - start_.time;
  return mostly_waited && now.other_uses == start_.other_uses ? Finding::quiet : Finding::working;
}

IdleWatch::Finding IdleWatch::last_second(const Machine& machine) {
  if (machine.time() < due()) return Finding::too_soon;
  const Finding finding = since_start(machine);
  start_ = Counters::of(machine);
  return finding;
}

bool IdleWatch::will_stay_quiet(const Machine& machine) {
  if (machine.time() < work_comes_by_) return false;
  Machine copy = unobserved_copy(machine);
  IdleWatch watch(copy);
  while (copy.time() < machine.time() + horizon) {
    const StopReason reason = copy.run({.time = watch.due()}).reason;
    if (reason == StopReason::needs_input || reason == StopReason::input_ended) continue;
    // After any other stop than the limit, the real machine will come to that stop by itself.
    if (reason != StopReason::time_limit || watch.last_second(copy) != Finding::quiet) {
      work_comes_by_ = copy.time();
      return false;
    }
  }
  return true;
}

IdleWatch::Outlook IdleWatch::outlook(const Machine& machine, Cycles most_work) {
  if (machine.time() < work_ends_by_) return outlook_;
  Machine copy = unobserved_copy(machine);
  copy.clear_breakpoints();
  copy.clear_watchpoints();
  IdleWatch watch(copy);
  for (Cycles worked{}; worked < most_work && copy.time() < machine.time() + horizon;) {
    const StopReason reason = copy.run({.time = watch.due()}).reason;
    copy.take_typed();
    const Finding finding = watch.last_second(copy);
    if (reason != StopReason::time_limit || finding == Finding::quiet) {
      const bool halts = reason == StopReason::halted || reason == StopReason::reset;
      outlook_ = halts ? Outlook::halts : Outlook::rests;
      work_ends_by_ = copy.time();
      return outlook_;
    }
    if (finding == Finding::working) worked += stretch;
  }
  return Outlook::works_on;
}

IdleWatch::Finding IdleWatch::look(const Machine& machine) {
  const Finding finding = last_second(machine);
  return finding == Finding::quiet && will_stay_quiet(machine) ? Finding::idle : finding;
}

}  // namespace rc4000
