// What the three kinds of handler share: the machine as an instruction sees it in the fast path,
// and the way from one handler to the next. handlers.cpp has the plainest kind.
//
// Everything here is inlined into the handlers. The compiler then finds that most members of a Cpu
// are constants or are never used, and makes no object at all.
#pragma once

#include <cstdint>

#include "emu/processor/handlers.hpp"
#include "emu/processor/semantics.hpp"

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define RC4000_SANITIZED
#endif
#endif

namespace rc4000::fast {

#if defined(RC4000_SANITIZED) || defined(__SANITIZE_ADDRESS__)
inline constexpr bool sanitized = true;
#else
inline constexpr bool sanitized = false;
#endif

// A handler's call of the next is a plain jump only in optimised native code.
#if defined(__OPTIMIZE__) && !defined(__wasm__)
inline constexpr bool tail_calls = !sanitized;
#else
inline constexpr bool tail_calls = false;
#endif

/// The registers and the store, without any check. An instruction reaches no words but the one at
/// its effective address and the one before that, and the handler has found those already.
struct Cpu {
  Context& context;
  Word* store;
  Slot* next;
  Word* operand = nullptr;
  int places = 0;
  bool skipped = false;
  bool jumped = false;
  bool requested = false;  ///< Whether the instruction has requested an interrupt.

  [[nodiscard]] Word w(int n) const { return store[n]; }
  void set_w(int n, Word word) const { store[n] = word; }
  [[nodiscard]] Word read(Address /*a*/) const { return operand[0]; }
  [[nodiscard]] Word read_before(Address /*a*/) const { return operand[-1]; }
  void write(Address /*a*/, Word word) const { operand[0] = word; }
  void write_before(Address /*a*/, Word word) const { operand[-1] = word; }
  void write_bits(Address a, std::uint32_t mask, Word word) const {
    write(a, Word((read(a).bits() & ~mask) | (word.bits() & mask)));
  }

  static const Extended* real_in_hand() { return nullptr; }
  static void keep_in_hand(const Extended& /*real*/) {}

  [[nodiscard]] bool low_precision() const { return context.low_precision; }
  [[nodiscard]] std::uint32_t ex() const {
    return (low_precision() ? ex_low_precision : 0) | context.flags;
  }
  void set_flags(std::uint32_t bits) const { context.flags = bits; }
  void set_ex(std::uint32_t bits) const {
    context.low_precision = (bits & ex_low_precision) != 0;
    set_flags(bits & (ex_overflow | ex_carry));
  }
  void request(Interrupt interrupt) {
    requested = true;
    context.requests |= bit_of(interrupt);
  }
  void shifted(int count) { places = count; }

  [[nodiscard]] Address next_address() const { return Address(2 * (next - context.slots)); }
  void skip() { skipped = true; }
  void jump(Address a) {
    jumped = true;
    next = context.slots + a.word_index();
  }
  void modify(Word word) const { context.modifier = word; }
};

/// Whether the word, or with `is_double` the double word, is plain data that may be stored into.
inline bool is_open(const Context& context, std::size_t index, bool is_double) {
  const std::uint8_t* const keys = context.stores + index;
  return (keys[0] & (is_double ? keys[-1] : 0xff) & context.open_keys) != 0;
}

/// Whether the word is one of the first `count` that are clear of the registers. For a word below
/// those the subtraction wraps round to a huge number, so one comparison tests both ends.
inline bool is_clear_and_within(std::size_t index, std::size_t count) {
  return index - clear_of_registers < count;
}

/// A jump is ordinary if it goes to a decoded word. One to itself is a wait, for the stepper.
inline bool is_ordinary_jump(const Context& context, const Slot* slot, std::size_t index) {
  return index < context.slot_count && context.slots[index].cost != 0 &&
         context.slots + index != slot;
}

/// Whether the instruction starts a real in w0 and w1, which is worth handing on to the next.
constexpr bool starts_real(Opcode op, int w) {
  return w == 1 && (op == Opcode::dl || op == Opcode::ci);
}

/// Where calls are not jumps they pile up stack frames, so the handlers must sometimes return to
/// the loop in `run_handlers`. They do so at each jump, and in long straight code for 16 of every
/// 1024 instructions that the budget counts. No run is long enough to leap over those 16. A chain
/// of reals can, but with the standard timing only some hundreds of them fit in one budget.
inline bool must_return(const Cpu& cpu, std::int32_t budget) {
  return !tail_calls && (cpu.jumped || static_cast<std::uint32_t>(budget) % 1024 < Run::longest);
}

/// Passes control to the next instruction. `with_real` offers it the real in w0 and w1, unpacked.
template <class AnyCpu>
[[gnu::always_inline]] inline bool go_to(Slot* next, std::int32_t budget, AnyCpu& cpu,
                                         bool with_real = false) {
  Context& context = cpu.context;
  if (must_return(cpu, budget)) return context.go_on_from(next, budget);
  if (with_real && next->real_handler != nullptr) {
    const Extended real = semantics::real_in(cpu, 1);
    return next->real_handler(next, context, budget, real.exponent, real.fraction, cpu.store);
  }
  return next->handler(next, context, budget, cpu.store);
}

/// Returns to the loop after an instruction that has overflowed. The loop goes on, unless that
/// instruction is watched, or its interrupt is let through, or the budget is spent.
[[gnu::cold]] bool after_overflow(Slot* slot, Context& context, std::int32_t budget);

}  // namespace rc4000::fast
