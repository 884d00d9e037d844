#pragma once

#include <chrono>
#include <cstdint>

#include "emu/machine.hpp"

namespace rc4000::cli {

/// Watches for the moment to press the operator key, as someone at the console would: when the
/// typewriter has stood still for a while.
class Operator {
 public:
  static constexpr Cycles patience = std::chrono::seconds(1);

  /// What has been idle during a stretch of watching.
  enum class Idle {
    none,
    typewriter,  ///< The machine is at work, but not with the typewriter.
    machine,     ///< It mostly waits, and uses no device but the clock.
  };

  /// Starts a new stretch of watching. Call it also when keys are struck.
  void restart(const Machine& machine) { start_ = Counters::at(machine); }
  [[nodiscard]] Cycles due() const { return start_.time + patience; }

  /// What the stretch was like, once it is over; the next one then begins.
  Idle look(const Machine& machine) {
    if (machine.time() < due()) return Idle::none;
    const Counters then = start_;
    restart(machine);
    const Counters& now = start_;
    if (now.typed != then.typed || now.unread != then.unread || machine.state().typewriter.busy()) {
      return Idle::none;
    }
    const bool waited = 2 * (now.waiting - then.waiting) > now.time - then.time;
    return waited && now.frames == then.frames ? Idle::machine : Idle::typewriter;
  }

 private:
  struct Counters {
    Cycles time{};
    Cycles waiting{};
    std::uint64_t typed = 0;
    std::size_t unread = 0;
    std::uint64_t frames = 0;  ///< Read and punched.

    static Counters at(const Machine& machine) {
      const State& state = machine.state();
      return {machine.time(), machine.waiting_time(), state.typewriter.typed,
              state.typewriter.keys.size() - state.typewriter.next_key,
              state.reader.position + state.punch.punched};
    }
  };

  Counters start_;
};

}  // namespace rc4000::cli
