// Runs the ordinary instructions quickly, and leaves the rest to the stepper.
//
// A word is decoded once, into a slot with a handler made for its opcode, register and kind of
// address. Each handler ends by calling the next, which is known as threaded code. Breakpoints,
// watchpoints, protection and code that changes itself cost nothing here, because they are all
// handled by leaving things out:
//
// - A word is decoded only while it may be executed without a stop, a fault or a change of mode.
// - A word may be stored into only while it is known to be plain data: not decoded, not watched.
//
// On meeting any other word the fast path stops short of the instruction. It is only a cache: it
// holds nothing of the machine's state, and to forget is always safe.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "emu/profile.hpp"
#include "emu/state.hpp"
#include "emu/timing.hpp"

namespace rc4000 {

class FastPath {
 public:
  struct Context;
  struct Slot;
  /// Returns whether to go on. See fast_path.cpp for the parameters.
  using Handler = bool (*)(const Slot*, Word*, std::int32_t, std::uint32_t, Context&);

  struct Slot {
    Handler handler;
    std::uint32_t displacement;  ///< With the instruction's address added, if it is relative.
    std::int32_t cost;           ///< Zero in a word that is not decoded.
  };

  /// Decodes the instruction at IC if need be, and returns whether run() may be called. With
  /// `watch_overflow`, run() stops after that instruction if it overflows.
  bool prepare(const State& state, const Timing& timing, bool watch_overflow = false);
  /// Runs until the time is `until` or later, or to something that the stepper must do. Gives the
  /// address of a watched instruction, if it stopped because that overflowed.
  std::optional<Address> run(State& state, const Timing& timing, Cycles until, Profile* profile);

  /// The word, its key, or a breakpoint or watchpoint on it has changed.
  void forget(std::uint32_t index);
  /// The word is plain data with this key.
  void allow_stores(std::uint32_t index, int key);

 private:
  struct Range {
    std::uint32_t first = UINT32_MAX;
    std::uint32_t end = 0;
  };

  void change_protection(std::uint8_t pr);

  // The vectors reach only as far into the store as the program has.
  std::array<std::vector<Slot>, 2> slots_;  ///< For task mode and for monitor mode.
  std::vector<std::uint8_t> stores_;        ///< For plain data, the key's bit in PR; else 0.
  std::uint8_t pr_ = 0x80;                  ///< What PR was when the slots were decoded.
  std::array<Range, 8> decoded_;            ///< By key, where its decoded words lie.
};

}  // namespace rc4000
