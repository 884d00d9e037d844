// What each instruction does: the one definition, used by the stepper and by the fast path.
//
// The functions are templates over a `Cpu`, which gives them the registers and the store:
//
//   w(n), set_w(n, word)           the working registers
//   read(a), write(a, word)        a store cycle; write_bits(a, mask, word) changes part of a word
//   read_before(a), write_before   the same for the first word of a double word
//   real_in_hand(), keep_in_hand   the last real, if the Cpu keeps it unpacked; or else null
//   ex(), set_ex(bits)             EX; set_flags(bits) leaves the low-precision bit alone
//   request(interrupt)             sets a bit of IR
//   shifted(places)                spends the time for so many places
//   skip(), jump(a), modify(a)     choose the next instruction, or its address modifier
//
// Nothing here tests for a fault. In the stepper, once an access has failed, whatever else the
// instruction does is without effect; so the order of the lines below decides what a fault leaves
// behind. The fast path runs only instructions that will not fail.
#pragma once

#include <algorithm>
#include <cstdint>

#include "emu/arithmetic.hpp"
#include "emu/processor/traits.hpp"
#include "emu/state.hpp"

namespace rc4000::semantics {

inline constexpr int most_places = 48;

/// A pair of registers is named by the second, and w3 comes before w0.
constexpr int before(int w) {
  return (w + 3) & 3;
}

/// The last so many bits of a number, with their sign.
constexpr std::int64_t signed_bits(std::int64_t number, int bits) {
  return number << (64 - bits) >> (64 - bits);
}

constexpr std::int64_t unsigned_bits(std::int64_t number, int bits) {
  return number & ((std::int64_t{1} << bits) - 1);
}

// Operands

template <class Cpu>
inline std::uint32_t read_byte(Cpu& cpu, Address a) {
  const std::uint32_t word = cpu.read(a).bits();
  return a.byte() % 2 == 0 ? word >> 12 : word & 0xfff;
}

template <class Cpu>
inline Word read_signed_byte(Cpu& cpu, Address a) {
  return Word(signed_bits(read_byte(cpu, a), 12));
}

template <class Cpu>
inline void write_byte(Cpu& cpu, Address a, std::int64_t byte) {
  const int shift = a.byte() % 2 == 0 ? 12 : 0;
  cpu.write_bits(a, 0xfffU << shift, Word(byte << shift));
}

template <class Cpu>
inline Real read_real(Cpu& cpu, Address a) {
  const Word low = cpu.read(a);
  return {cpu.read_before(a), low};
}

/// The signed content of W, for 24 bits, or of the pair that ends in W, for 48.
template <int bits, class Cpu>
inline std::int64_t number_in(Cpu& cpu, int w) {
  if (bits == 24) return cpu.w(w).value();
  return std::int64_t{cpu.w(before(w)).value()} << 24 | cpu.w(w).bits();
}

template <int bits, class Cpu>
inline void set_number(Cpu& cpu, int w, std::int64_t number) {
  if (bits == 48) cpu.set_w(before(w), Word(number >> 24));
  cpu.set_w(w, Word(number));
}

template <class Cpu>
inline Extended real_in(Cpu& cpu, int w) {
  if (const Extended* real = cpu.real_in_hand()) return *real;
  return Real{cpu.w(before(w)), cpu.w(w)};
}

// Integers

template <class Cpu>
inline void overflow(Cpu& cpu, Interrupt interrupt, std::uint32_t carry = 0) {
  cpu.set_flags(ex_overflow | carry);
  cpu.request(interrupt);
}

constexpr Word complement(Word word) {
  return Word(~word.bits());
}

/// The adder: W := left + right + carry. To subtract is to add the complement and a carry. The sum
/// has overflowed if its sign differs from the signs of both operands. Its 25th bit is the carry.
template <class Cpu>
inline void add_into(Cpu& cpu, int w, Word left, Word right, std::uint32_t carry) {
  const std::uint32_t sum = left.bits() + right.bits() + carry;
  cpu.set_w(w, Word(sum));
  if (((left.bits() ^ sum) & (right.bits() ^ sum) & 0x800000) != 0) [[unlikely]] {
    overflow(cpu, Interrupt::integer, sum >> 24);
  } else {
    cpu.set_flags(sum >> 24);
  }
}

/// aa and ss work on the right-hand words first, and pass the carry on to the left-hand ones.
template <class Cpu>
inline void add_double(Cpu& cpu, int w, Address a, bool subtract) {
  const Word low = cpu.read(a);
  const std::uint32_t addend = subtract ? complement(low).bits() + 1 : low.bits();
  const std::uint32_t sum = cpu.w(w).bits() + addend;
  cpu.set_w(w, Word(sum));
  const Word high = cpu.read_before(a);
  add_into(cpu, before(w), cpu.w(before(w)), subtract ? complement(high) : high, sum >> 24);
}

template <class Cpu>
inline void divide_integer(Cpu& cpu, int w, std::int64_t divisor) {
  const std::int64_t dividend = number_in<48>(cpu, w);
  if (divisor == 0) return overflow(cpu, Interrupt::integer);
  const std::int64_t quotient = dividend / divisor;
  if (quotient < Word::min || quotient > Word::max) return overflow(cpu, Interrupt::integer);
  cpu.set_w(before(w), Word(dividend % divisor));
  cpu.set_w(w, Word(quotient));
  cpu.set_flags(0);
}

template <int bits, class Cpu>
inline void shift_logically(Cpu& cpu, int w, int count) {
  const int places = std::min(count < 0 ? -count : count, most_places);
  const std::int64_t number = unsigned_bits(number_in<bits>(cpu, w), bits);
  set_number<bits>(cpu, w, count < 0 ? number >> places : number << places);
  cpu.shifted(places);
}

template <int bits, class Cpu>
inline void shift_arithmetically(Cpu& cpu, int w, int count) {
  const int places = std::min(count < 0 ? -count : count, most_places);
  const std::int64_t number = number_in<bits>(cpu, w);
  set_number<bits>(cpu, w, count < 0 ? number >> places : number << places);
  cpu.shifted(places);
  // A shift left overflows if the sign changes on the way. That happens as soon as the number is
  // shifted further than it takes to normalise it.
  if (count > 0 && number != 0 && places > normalising_shift(number, bits)) [[unlikely]] {
    overflow(cpu, Interrupt::integer);
  } else {
    cpu.set_flags(0);
  }
}

template <int bits, class Cpu>
inline void normalise(Cpu& cpu, int w, Address a) {
  const std::int64_t number = number_in<bits>(cpu, w);
  const int places = number == 0 ? 0 : normalising_shift(number, bits);
  set_number<bits>(cpu, w, number << places);
  cpu.shifted(places);
  write_byte(cpu, a, number == 0 ? Real::min_exponent : -places);
}

/// The instructions whose result `overflows` can judge.
constexpr bool is_integer_arithmetic(Opcode op) {
  using enum Opcode;
  return op == al || op == ac || op == wa || op == ws || op == wm;
}

/// Whether the exact result of the instruction would not fit in one word. The machine itself does
/// not always notice: al sets no exception, and wm gives its product in two words. `x` is the
/// content of the index register, or 0. `operand` is the word at the effective address, or for al
/// and ac that address itself.
constexpr bool overflows(Opcode op, Word w, Word x, Word operand) {
  // With the 24 bits at the top of 32, the host's own test for overflow serves.
  const auto at_top = [](Word word) { return static_cast<std::int32_t>(word.bits() << 8); };
  std::int32_t result = 0;
  switch (op) {
    // The address is x plus the displacement, already wrapped: 8388607 + 1 gave -8388608. That
    // happened exactly if the address less x does not fit either, as -8388608 - 8388607 does not.
    case Opcode::al: return __builtin_sub_overflow(at_top(operand), at_top(x), &result);
    case Opcode::ac: return operand.value() == Word::min;
    case Opcode::wa: return __builtin_add_overflow(at_top(w), at_top(operand), &result);
    case Opcode::ws: return __builtin_sub_overflow(at_top(w), at_top(operand), &result);
    case Opcode::wm: return __builtin_mul_overflow(at_top(w), operand.value(), &result);
    default: return false;
  }
}

// Reals

/// Puts a real result in the pair of registers, spends the time for its shifts, and sets EX.
template <class Cpu>
inline void deliver_exactly(Cpu& cpu, int w, const RealResult& result) {
  cpu.set_w(before(w), result.value.high);
  cpu.set_w(w, result.value.low);
  cpu.keep_in_hand(result.unpacked);
  cpu.shifted(result.places);
  if (result.overflow) [[unlikely]] {
    overflow(cpu, Interrupt::floating);
  } else {
    cpu.set_flags(0);
  }
}

/// The same for the four arithmetic operations, which obey the low-precision bit of EX.
template <class Cpu>
inline void deliver(Cpu& cpu, int w, RealResult result) {
  if (cpu.low_precision()) [[unlikely]] {
    result.value = to_low_precision(result.value);
    result.unpacked = result.value;
  }
  deliver_exactly(cpu, w, result);
}

template <class Cpu>
inline void divide_real(Cpu& cpu, int w, Real divisor) {
  const std::optional<RealResult> quotient = divide(real_in(cpu, w), divisor);
  if (!quotient) return overflow(cpu, Interrupt::floating);
  deliver(cpu, w, *quotient);
}

template <class Cpu>
inline void convert_to_integer(Cpu& cpu, int w, int scale) {
  const IntegerResult result = real_to_integer(real_in(cpu, w), scale);
  cpu.shifted(result.places);
  if (!result.value) return overflow(cpu, Interrupt::integer);
  cpu.set_w(w, *result.value);
  cpu.set_flags(0);
}

// Control

template <class Cpu>
inline void skip_if(Cpu& cpu, bool condition) {
  if (condition) cpu.skip();
}

template <class Cpu>
inline void jump_with_link(Cpu& cpu, int w, Address a) {
  const Address link = cpu.next_address();
  cpu.jump(a);
  if (w != 0) cpu.set_w(w, Word(link.byte()));
}

/// Executes the instruction `op` with register `w` and the effective address `a`.
template <Opcode op, class Cpu>
inline void execute(Cpu& cpu, int w, Address a) {
  using enum Opcode;
  const Word A(a.byte());  // The address as a number.
  const Word W = cpu.w(w);

  // clang-format off
  // Loads and stores
  if constexpr (op == al) cpu.set_w(w, A);
  if constexpr (op == rl) cpu.set_w(w, cpu.read(a));
  if constexpr (op == rs) cpu.write(a, W);
  if constexpr (op == rx) { cpu.set_w(w, cpu.read(a)); cpu.write(a, W); }
  if constexpr (op == dl) { cpu.set_w(w, cpu.read(a)); cpu.set_w(before(w), cpu.read_before(a)); }
  if constexpr (op == ds) { cpu.write(a, W); cpu.write_before(a, cpu.w(before(w))); }
  if constexpr (op == bl) cpu.set_w(w, read_signed_byte(cpu, a));
  if constexpr (op == bz) cpu.set_w(w, Word(read_byte(cpu, a)));
  if constexpr (op == hl) cpu.set_w(w, Word((W.bits() & 0xfff000) | read_byte(cpu, a)));
  if constexpr (op == hs) write_byte(cpu, a, W.bits());
  if constexpr (op == xl) cpu.set_ex(read_byte(cpu, a) & 7);
  if constexpr (op == xs) write_byte(cpu, a, cpu.ex());

  // Integers
  if constexpr (op == wa) add_into(cpu, w, W, cpu.read(a), 0);
  if constexpr (op == ws) add_into(cpu, w, W, complement(cpu.read(a)), 1);
  if constexpr (op == ba) add_into(cpu, w, W, read_signed_byte(cpu, a), 0);
  if constexpr (op == bs) add_into(cpu, w, W, complement(read_signed_byte(cpu, a)), 1);
  if constexpr (op == ac) add_into(cpu, w, Word(0), complement(A), 1);
  if constexpr (op == aa) add_double(cpu, w, a, false);
  if constexpr (op == ss) add_double(cpu, w, a, true);
  if constexpr (op == wm) set_number<48>(cpu, w, std::int64_t{W.value()} * cpu.read(a).value());
  if constexpr (op == wd) divide_integer(cpu, w, cpu.read(a).value());

  // Logic and shifts
  if constexpr (op == la) cpu.set_w(w, Word(W.bits() & cpu.read(a).bits()));
  if constexpr (op == lo) cpu.set_w(w, Word(W.bits() | cpu.read(a).bits()));
  if constexpr (op == lx) cpu.set_w(w, Word(W.bits() ^ cpu.read(a).bits()));
  if constexpr (op == as) shift_arithmetically<24>(cpu, w, A.value());
  if constexpr (op == ad) shift_arithmetically<48>(cpu, w, A.value());
  if constexpr (op == ls) shift_logically<24>(cpu, w, A.value());
  if constexpr (op == ld) shift_logically<48>(cpu, w, A.value());
  if constexpr (op == ns) normalise<24>(cpu, w, a);
  if constexpr (op == nd) normalise<48>(cpu, w, a);

  // Reals
  if constexpr (op == fa) deliver(cpu, w, add(real_in(cpu, w), read_real(cpu, a)));
  if constexpr (op == fs) deliver(cpu, w, subtract(real_in(cpu, w), read_real(cpu, a)));
  if constexpr (op == fm) deliver(cpu, w, multiply(real_in(cpu, w), read_real(cpu, a)));
  if constexpr (op == fd) divide_real(cpu, w, read_real(cpu, a));
  if constexpr (op == ci) deliver_exactly(cpu, w, integer_to_real(W, A.value()));
  if constexpr (op == cf) convert_to_integer(cpu, w, A.value());

  // Control
  if constexpr (op == am) cpu.modify(A);
  if constexpr (op == jl) jump_with_link(cpu, w, a);
  if constexpr (op == sh) skip_if(cpu, W.value() > A.value());
  if constexpr (op == sl) skip_if(cpu, W.value() < A.value());
  if constexpr (op == se) skip_if(cpu, W == A);
  if constexpr (op == sn) skip_if(cpu, W != A);
  if constexpr (op == so) skip_if(cpu, (W.bits() & A.bits()) == A.bits());
  if constexpr (op == sz) skip_if(cpu, (W.bits() & A.bits()) == 0);
  if constexpr (op == sx) skip_if(cpu, (cpu.ex() & A.bits()) == 0);

  // Interrupts, protection and devices. Only the stepper has what these need.
  if constexpr (op == jd) { jump_with_link(cpu, w, a); cpu.enable_interrupts(false); }
  if constexpr (op == je) { jump_with_link(cpu, w, a); cpu.enable_interrupts(true); }
  if constexpr (op == ml) cpu.set_im(Word(cpu.read(a).bits() | bit_of(Interrupt::instruction)));
  if constexpr (op == ms) cpu.write(a, cpu.registers().im);
  if constexpr (op == is) cpu.write(a, cpu.registers().ir);
  if constexpr (op == ic) cpu.set_ir(Word(cpu.registers().ir.bits() & ~A.bits()));
  if constexpr (op == pl) cpu.set_pr((read_byte(cpu, a) & 0xff) | 0x80);
  if constexpr (op == ps) write_byte(cpu, a, cpu.registers().pr);
  if constexpr (op == kl) cpu.set_w(w, Word(cpu.read_key(a)));
  if constexpr (op == ks) cpu.write_key(a, W.bits() & 7);
  if constexpr (op == sp) skip_if(cpu, !cpu.is_protected(a));
  if constexpr (op == io) cpu.input_output(w, IoAddress::decode(A));
  if constexpr (op == aw) cpu.autoload_word(a);
  // clang-format on
}

}  // namespace rc4000::semantics
