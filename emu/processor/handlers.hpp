// What the fast path's keeping of slots (fast_path.cpp) and its handlers (handlers.cpp) share.
#pragma once

#include <cstddef>
#include <cstdint>

#include "emu/instruction.hpp"
#include "emu/processor/fast_path.hpp"

namespace rc4000::fast {

using Slot = FastPath::Slot;

// After each instruction the handlers must add up its cycles, count it, and see whether it is time
// to stop. One subtraction does all three, on a number called the budget:
//
//       31            16 15             0
//      +----------------+----------------+
//      |  cycles left   | 65535 - count  |   the budget
//      +----------------+----------------+
//      |  its cycles    |       1        |   the cost of one instruction, kept in its slot
//      +----------------+----------------+
//
// The budget turns negative when the cycles are used up. The first budget less the last then holds
// the cycles that were spent in its upper half, and the number of instructions in its lower half.
// A slice is kept short enough that neither half can spill into the other.
inline constexpr int cycle_shift = 16;
inline constexpr std::uint32_t count_mask = (1U << cycle_shift) - 1;
inline constexpr Cycles longest_slice{16384};

constexpr std::int32_t cost_of(Cycles time) {
  return static_cast<std::int32_t>(time.count()) << cycle_shift;
}

/// Where the handlers are: before the instruction in `slot`.
struct Place {
  Slot* slot;
  std::int32_t budget;
  std::uint32_t modifier;  ///< What an am has left, plus `modified_mark`; or else 0.
};

/// An address has 24 bits, so this bit is free to tell a modifier of zero from none.
inline constexpr std::uint32_t modified_mark = 1U << 25;

/// No displacement in a run is as large as this.
inline constexpr std::uint32_t reach = Instruction::max_displacement + 1;

/// The parts of the machine that the handlers use.
struct Context {
  Word* store;
  std::uint32_t store_size;
  Slot* slots;
  std::uint32_t slot_count;
  const std::uint8_t* stores;
  std::uint32_t stores_size;
  std::uint8_t open_keys;  ///< The keys that may be stored into, as bits of PR.
  std::int32_t place_cost;
  std::int32_t longest_shift_cost;
  std::uint32_t base_limit;  ///< An index below this stays in the store with any displacement.
  std::uint32_t admitted;    ///< The requests that would be taken.
  bool low_precision;
  std::uint32_t flags;     ///< The rest of EX.
  std::uint32_t requests;  ///< New bits for IR.
  Place place;
  const Slot* overflowed = nullptr;  ///< A watched instruction that has overflowed.
};

/// The handler of every word that the fast path does not execute. It stops before `slot`.
bool leave(Slot* slot, Context& context, std::int32_t budget, std::uint32_t modifier,
           Word* store = nullptr);

/// The handler for an instruction that only computes. With `watched`, it looks for overflow.
FastPath::Handler handler_of(const Instruction& instruction, bool watched);
/// The handler for one of `runs`.
FastPath::Handler handler_of_run(std::size_t run);

/// Executes from `context.place` until the budget is spent or something unusual is met.
void run_handlers(Context& context);

}  // namespace rc4000::fast
