// The handlers of fa, fs, fm and fd on w0 and w1, which is where programs keep their reals.
//
// Much of the host's work on a real is to unpack it from two words and to pack the result. So these
// handlers are handed the real unpacked, as two arguments, and hand the result on in the same way
// if the next instruction is also one of them. Only the last of such a chain packs the real and
// puts it down in the registers. Nothing can look at w0 and w1 in between.
#include "emu/processor/fast_cpu.hpp"

namespace rc4000::fast {
namespace {

/// Has the real in hand in place of w0 and w1.
template <bool is_low_precision>
struct RealCpu : Cpu {
  Extended real;

  [[nodiscard]] const Extended* real_in_hand() const { return &real; }
  void keep_in_hand(const Extended& result) { real = result; }
  /// The packed result is not wanted yet, so the compiler leaves out the packing too.
  static void set_w(int /*n*/, Word /*word*/) {}
  static bool low_precision() { return is_low_precision; }
};

inline void put_down(Word* store, Extended real) {
  store[0] = real.packed().high;
  store[1] = real.packed().low;
}

/// Leaves an instruction whose operand is a register, or beyond the store, to the general handler.
[[gnu::noinline]] bool decline(Slot* slot, Context& context, std::int32_t budget, int exponent,
                               std::int64_t fraction, Word* store) {
  put_down(store, {fraction, exponent});
  return general_handler_of(*slot)(slot, context, budget, store);
}

/// Low precision has a copy of the handler, so that the usual one need not carry its code.
template <Opcode op, bool indexed, bool is_low_precision = false>
[[gnu::flatten, gnu::noinline]] bool handle_real(Slot* slot, Context& context, std::int32_t budget,
                                                 int exponent, std::int64_t fraction, Word* store) {
  if (!is_low_precision && context.low_precision) [[unlikely]] {
    return handle_real<op, indexed, true>(slot, context, budget, exponent, fraction, store);
  }
  RealCpu<is_low_precision> cpu{{context, store, slot + 1}, {fraction, exponent}};
  const Address a(slot->displacement + (indexed ? cpu.w(slot->x).bits() : 0));
  const std::size_t index = a.word_index();
  if (!is_clear_and_within(index, context.store_size - clear_of_registers)) [[unlikely]] {
    return decline(slot, context, budget, exponent, fraction, store);
  }
  ++slot->count;
  budget -= slot->cost;
  cpu.operand = cpu.store + index;
  semantics::execute<op>(cpu, 1, a);
  slot->places += cpu.places;
  budget -= cpu.places * context.place_cost;

  if (cpu.requested) [[unlikely]] {
    put_down(store, cpu.real);
    return after_overflow(slot, context, budget);
  }
  Slot* const next = slot + 1;
  if (budget >= 0 && next->real_handler != nullptr) {
    return next->real_handler(next, context, budget, cpu.real.exponent, cpu.real.fraction, store);
  }
  put_down(store, cpu.real);
  return budget >= 0 ? go_to(next, budget, cpu) : leave(next, context, budget);
}

template <Opcode op>
FastPath::RealHandler real_handler_for(const Instruction& instruction) {
  return instruction.x != 0 ? &handle_real<op, true> : &handle_real<op, false>;
}

}  // namespace

FastPath::RealHandler real_handler_of(const Instruction& instruction) {
  // The real in hand is not in w1, so that cannot be the index register.
  if (instruction.w != 1 || instruction.x == 1 || instruction.indirect) return nullptr;
  switch (instruction.opcode) {
    case Opcode::fa: return real_handler_for<Opcode::fa>(instruction);
    case Opcode::fs: return real_handler_for<Opcode::fs>(instruction);
    case Opcode::fm: return real_handler_for<Opcode::fm>(instruction);
    case Opcode::fd: return real_handler_for<Opcode::fd>(instruction);
    default: return nullptr;
  }
}

bool take_up_real(Slot* slot, Context& context, std::int32_t budget, Word* store) {
  const Extended real = Real{store[0], store[1]};
  return slot->real_handler(slot, context, budget, real.exponent, real.fraction, store);
}

}  // namespace rc4000::fast
