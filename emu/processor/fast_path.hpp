// Runs the ordinary instructions quickly, and leaves the rest to the stepper.
//
// A word is decoded once, into a slot that names a handler made for its opcode, register and kind
// of address. Each handler ends by calling the next, which is known as threaded code. Breakpoints,
// watchpoints, protection and code that changes itself cost nothing here, because they are all
// handled by leaving things out:
//
// - A word is decoded only while it may be executed without a stop, a fault or a change of mode.
// - A word may be stored into only while it is known to be plain data: not decoded, not watched.
//
// On meeting any other word the fast path stops short of the instruction. It is only a cache: it
// holds nothing of the machine's state, and to forget is always safe.
//
// Each slot also counts how often it is executed. That is so cheap that it is always done, and a
// profile is made by collecting the counts. Wherever a Profile is passed below, it gets the counts
// of the slots that are dropped; it is null if no profile is kept.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "emu/profile.hpp"
#include "emu/state.hpp"
#include "emu/timing.hpp"

namespace rc4000 {

namespace fast {
struct Context;
}

class FastPath {
 public:
  struct Slot;
  /// A handler executes a slot and those after it, and returns whether to go on. A RealHandler is
  /// also handed the real in w0 and w1, unpacked. See handlers.hpp for the parameters.
  using Handler = bool (*)(Slot*, fast::Context&, std::int32_t, Word*);
  using RealHandler = bool (*)(Slot*, fast::Context&, std::int32_t, int, std::int64_t, Word*);

  struct Slot {
    Handler handler;
    RealHandler real_handler = nullptr;  ///< For an instruction that can take the real in hand.
    std::uint32_t displacement = 0;  ///< With the instruction's address added, if it is relative.
    std::int32_t cost = 0;           ///< Zero in a word that is not decoded.
    std::uint16_t form = 0;          ///< See runs.hpp.
    std::uint16_t offset = 0;        ///< In a run, the displacement in words.
    std::uint8_t x = 0;              ///< The index register.
    bool watched = false;            ///< Whether to stop after an integer overflow.
    bool may_join_run = false;
    std::uint8_t run = 0;  ///< The run that begins here, if `run_cost` is not zero.
    std::int32_t run_cost = 0;
    std::uint32_t count = 0;      ///< How often the word has been executed on its own,
    std::uint32_t run_count = 0;  ///< how often its run has been executed to the end,
    std::uint32_t places = 0;     ///< and how many places it has shifted.
  };

  /// What the host has asked of a word.
  enum class Mark : std::uint8_t { none, breakpoint, overflow_watch };
  using Marks = std::function<Mark(std::uint32_t index)>;

  /// Decodes the instructions from IC on if need be, and returns whether run() may be called. IC
  /// must not be at a working register, since those are never decoded.
  bool prepare(const State& state, const Timing& timing, const Marks& marks, Profile* profile);
  /// Runs until the time is `until` or later, or to something that the stepper must do. Gives the
  /// address of a watched instruction, if it stopped because that overflowed.
  std::optional<Address> run(State& state, Cycles until, Profile* profile);

  /// The word, its key, or a breakpoint or watchpoint on it has changed.
  void forget(std::uint32_t index, Profile* profile);
  /// Forgets every word, and drops the counts. The memory is kept, since to get it anew takes long
  /// for a large store.
  void forget_all();
  /// The words from `first` up to `end` are plain data, but for those that are decoded.
  void allow_stores(const Store& store, std::uint32_t first, std::uint32_t end);
  /// Moves all the counts into the profile.
  void collect(Profile* profile);

 private:
  struct Range {
    std::uint32_t first = UINT32_MAX;
    std::uint32_t end = 0;
  };

  void change_protection(std::uint8_t pr, Profile* profile);
  void drop(std::vector<Slot>& slots, std::uint32_t index, Profile* profile) const;
  void collect(std::vector<Slot>& slots, std::uint32_t index, Profile* profile) const;
  Range decode_stretch(const State& state, const Timing& timing, const Marks& marks);
  void join_runs(std::vector<Slot>& slots, Range fresh, Profile* profile) const;

  // The vectors reach only as far into the store as the program has.
  std::array<std::vector<Slot>, 2> slots_;  ///< For task mode and for monitor mode.
  std::vector<std::uint8_t> stores_;        ///< For plain data, the key's bit in PR; else 0.
  std::uint8_t pr_ = 0x80;                  ///< What PR was when the slots were decoded.
  std::array<Range, 8> decoded_;            ///< By key, where its decoded words lie.
  Cycles place_{};                          ///< The time to shift one place.
  std::uint64_t uncollected_ = 0;           ///< Instructions since the counts were last collected.
};

}  // namespace rc4000
