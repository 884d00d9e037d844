// Tells when a monitor has nothing more to do.
//
// An idle monitor never stops. It jumps to itself, and every 25.6 ms it takes the clock's interrupt
// and adds to its time of day. From outside, that looks just like a monitor in which a process has
// asked to be woken in five minutes. The two are told apart by trying: a copy of the machine is run
// on, left to itself, which is quick because waiting is skipped.
//
// A second is *quiet* if the machine waits for most of it and uses no device but the clock. Reads
// of the typewriter that get no key do not count as use. The machine is *idle* if the last second
// was quiet, and so would be every second of the next hour.
//
//     IdleWatch watch(machine);
//     do {
//       machine.run({.time = watch.due()});
//     } while (watch.look(machine) != IdleWatch::Finding::idle);
#pragma once

#include <chrono>
#include <cstdint>

#include "emu/machine.hpp"

namespace rc4000 {

class IdleWatch {
 public:
  static constexpr Cycles stretch = std::chrono::seconds(1);
  static constexpr Cycles horizon = std::chrono::hours(1);

  enum class Finding : std::uint8_t {
    too_soon,           ///< The second is not over.
    typing_or_reading,  ///< The typewriter or the tape reader has moved.
    working,            ///< The machine has mostly computed, or has used the punch or the disc.
    quiet,
    idle,
  };

  explicit IdleWatch(const Machine& machine) : start_(Counters::of(machine)) {}

  /// Starts anew. Call it when the host has changed the machine.
  void restart(const Machine& machine) { *this = IdleWatch(machine); }
  /// When the second that is being watched ends.
  [[nodiscard]] Cycles due() const { return start_.time + stretch; }

  /// What the second was like, once it is over; the next one then begins.
  Finding look(const Machine& machine);

  /// The two halves of look(), for a host that does not always need the costly one. The first never
  /// finds `idle`. The second runs the copy, and a breakpoint that it meets counts as work.
  Finding last_second(const Machine& machine);
  bool will_stay_quiet(const Machine& machine);

  enum class Outlook : std::uint8_t { rests, halts, works_on };
  /// The opposite question, for a machine at work: what comes first? It rests if it has a quiet
  /// second or asks for a key. It works on if it first works for `most_work`, in which seconds of
  /// typing and reading do not count, or if the horizon is reached.
  Outlook outlook(const Machine& machine, Cycles most_work);

 private:
  struct Counters {
    Cycles time{};
    Cycles waiting{};
    std::uint64_t characters = 0;  ///< Typed, and read from the keyboard.
    std::size_t reader_position = 0;
    std::uint64_t other_uses = 0;  ///< Of the punch and the disc.

    static Counters of(const Machine& machine);
  };

  [[nodiscard]] Finding since_start(const Machine& machine) const;

  Counters start_;
  // What the last copies found. No new copy is needed before these times.
  Cycles work_comes_by_{};
  Cycles work_ends_by_{};
  Outlook outlook_ = Outlook::works_on;
};

}  // namespace rc4000
