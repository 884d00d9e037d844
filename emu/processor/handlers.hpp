// What the fast path's keeping of slots (fast_path.cpp) and its handlers share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "emu/instruction.hpp"
#include "emu/processor/fast_path.hpp"
#include "emu/processor/runs.hpp"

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
};

/// The parts of the machine that the handlers use.
struct Context {
  Word* store;
  std::size_t store_size;
  Slot* slots;
  std::size_t slot_count;
  const std::uint8_t* stores;
  std::size_t stores_size;
  std::uint8_t open_keys;  ///< The keys that may be stored into, as bits of PR.
  std::int32_t place_cost;
  std::int32_t longest_shift_cost;
  /// So many words, from `clear_of_registers` on, may be a base in a run.
  std::size_t usable_bases;
  std::uint32_t admitted;  ///< The requests that would be taken.
  bool low_precision;
  std::uint32_t flags;           ///< The rest of EX.
  std::uint32_t requests;        ///< New bits for IR.
  std::optional<Word> modifier;  ///< What an am has left for the next instruction.
  Place place;
  const Slot* overflowed = nullptr;  ///< A watched instruction that has overflowed.

  /// A handler returns this to make the loop go on from the slot.
  bool go_on_from(Slot* slot, std::int32_t budget) {
    place = {slot, budget};
    return true;
  }
};

// Every handler gets the same arguments, so that the host can keep them in its registers: the slot,
// the context, the budget and the store. A RealHandler also gets an exponent and a fraction.

/// The handler of every word that the fast path does not execute. It stops before `slot`.
bool leave(Slot* slot, Context& context, std::int32_t budget, Word* store = nullptr);

/// Gives the slot the handlers for its own instruction, outside any run.
void give_own_handlers(Slot& slot);
/// The handler that serves for any form of the slot's opcode. It alone obeys a modifier.
FastPath::Handler general_handler_of(const Slot& slot);
/// The handler for an instruction that can be handed a real, or else null.
FastPath::RealHandler real_handler_of(const Instruction& instruction);
/// The way into such an instruction when no real is handed to it, as after a jump.
bool take_up_real(Slot* slot, Context& context, std::int32_t budget, Word* store);
/// The handler for one of `runs`.
FastPath::Handler handler_of_run(std::size_t run);

/// Executes from `context.place` until the budget is spent or something unusual is met.
void run_handlers(Context& context);

}  // namespace rc4000::fast
