// The machine's floating-point arithmetic, bit for bit, as pure functions on integers.
//
// A real is a two's complement fraction from -1 up to 1, times a power of two. It is normalised if
// the first two bits of the fraction differ. Every operation takes the same steps:
//
//   1. Work out the fraction with two extra bits on the right, the guard bits. Bits beyond
//      them are dropped, which cuts towards minus infinity.
//   2. Normalise: shift the fraction until its first two bits differ, and adjust the exponent.
//   3. Round by the first guard bit, and pack the result into two words.
//
// For example, 3 + 1 is 0.11 * 2^2 + 0.1 * 2^1 in binary. The second operand is aligned to 0.01 *
// 2^2, the sum 1.00 * 2^2 has overflowed, and normalising gives 0.1 * 2^3. Each place shifted takes
// the machine time, so the functions count the places: two in this case.
//
// The functions are in the header so that the processor can inline them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <type_traits>

#include "emu/real.hpp"
#include "emu/word.hpp"

namespace rc4000 {

/// A real inside the arithmetic unit: fraction * 2^(exponent-37). The fraction has 38 bits, the
/// last two of them guard bits, and one more on the left if it has overflowed. The operations take
/// their operands in this form, with the guard bits clear, and a Real is unpacked on its way in.
struct Extended {
  static constexpr int bits = 38;

  std::int64_t fraction = 0;
  int exponent = Real::min_exponent;

  constexpr Extended() = default;
  constexpr Extended(std::int64_t f, int e) : fraction(f), exponent(e) {}
  constexpr Extended(Real real) : fraction(real.fraction() * 4), exponent(real.exponent()) {}
  /// Drops the guard bits, and keeps the last 12 bits of the exponent.
  [[nodiscard]] constexpr Real packed() const { return Real::from_parts(fraction >> 2, exponent); }
  constexpr bool operator==(const Extended&) const = default;
};

struct RealResult {
  Real value;
  bool overflow = false;  ///< The exponent was out of range, either way, and has wrapped.
  int places = 0;         ///< The places shifted to align and normalise, each of which takes time.
  Extended unpacked;      ///< The same number, for the next operation, unless it has overflowed.
};

struct IntegerResult {
  std::optional<Word> value;  ///< Empty if it does not fit in a word.
  int places = 0;
};

/// An fa or fs, stage by stage.
struct AdditionStages {
  /// The exponents are 38 or more apart: nothing is shifted, and the smaller operand counts as 0.
  bool far_apart = false;
  int alignment = 0;     ///< The places that the operand with the smaller exponent is shifted.
  Extended left, right;  ///< Aligned.
  Extended sum;          ///< Or difference.
  Extended normalised;
  Extended rounded;  ///< With the guard bits cleared, and normalised again.
  RealResult result;
};

/// How far a number of so many bits, not zero, must go left for its first two bits to differ. It is
/// -1 if the number has overflowed by a bit. `changes` has a one wherever a bit differs from the
/// bit on its right, so the answer is the number of zeros at its start. With 8 bits:
///
///   number   00010110
///   changes  00111010    two zeros, and 00010110 << 2 is 01011000
constexpr int normalising_shift(std::int64_t number, int bits) {
  const auto changes = static_cast<std::uint64_t>(number ^ number << 1);
  return __builtin_clzll(changes) - (64 - bits);
}

namespace arithmetic_detail {

#if defined(__x86_64__)
inline std::uint64_t divide_on_x86(std::uint64_t high, std::uint64_t low, std::uint64_t divisor) {
  asm("divq %2" : "+a"(low), "+d"(high) : "r"(divisor) : "cc");
  return low;
}
#endif

/// The product of two fractions of 38 bits, without its last 37 bits. The whole product would not
/// fit in 64 bits, so `b` is taken in two halves, as in long multiplication.
constexpr std::int64_t upper_product(std::int64_t a, std::int64_t b) {
  const std::int64_t upper = a * (b >> 19);
  const std::int64_t lower = a * (b & 0x7ffff);
  return (upper + (lower >> 19)) >> 18;
}

/// dividend * 2^37 / divisor, for a divisor from 2^36 to 2^37 and a dividend below 2^39. Such a
/// dividend can be shifted only 25 places within 64 bits. So, as in long division, the remainder is
/// shifted the other 12 places and divided again, which gives the quotient's last 12 bits.
constexpr std::uint64_t quotient_in_two_steps(std::uint64_t dividend, std::uint64_t divisor) {
  const std::uint64_t shifted = dividend << 25;
  const std::uint64_t first_bits = shifted / divisor;
  const std::uint64_t last_bits = ((shifted % divisor) << 12) / divisor;
  return (first_bits << 12) + last_bits;
}

/// The same quotient, by the quickest way that the host has.
constexpr std::uint64_t long_quotient(std::uint64_t dividend, std::uint64_t divisor) {
#if defined(__x86_64__)
  // This host divides 128 bits by 64 in one instruction, which C++ has no way to ask for.
  if (!std::is_constant_evaluated()) return divide_on_x86(dividend >> 27, dividend << 37, divisor);
#endif
  return quotient_in_two_steps(dividend, divisor);
}

constexpr Extended normalise(Extended x, int& places) {
  if (x.fraction == 0) [[unlikely]] {
    return {};
  }
  // The shift may be -1, and C++ has no negative shifts. So the fraction goes to the top of the
  // host's 64 bits, and from there back to its place.
  const int to_top = normalising_shift(x.fraction, 64);
  const int back = 64 - Extended::bits;
  const int shift = to_top - back;
  places += shift < 0 ? -shift : shift;
  return {x.fraction << to_top >> back, x.exponent - shift};
}

/// Adds one in the last place if the first guard bit is set, so ties go towards plus infinity.
constexpr Extended round(Extended x, int& places) {
  x.fraction = (x.fraction + 2) & ~std::int64_t{3};
  // A fraction ceases to be normalised only if it comes to 1 or to -1/2. Both end in 32 zeros,
  // which the host can test for at once.
  if (static_cast<std::uint32_t>(x.fraction) != 0) [[likely]] {
    return x;
  }
  constexpr std::int64_t one = std::int64_t{1} << (Extended::bits - 1);
  if (x.fraction != one && x.fraction != -one / 2) return x;
  ++places;
  return x.fraction == one ? Extended(one / 2, x.exponent + 1) : Extended(-one, x.exponent - 1);
}

/// Packs the result in two words, and tells whether the exponent fits in its 12 bits.
constexpr RealResult pack(Extended x, int places) {
  return {x.packed(), x.exponent < Real::min_exponent || x.exponent > Real::max_exponent, places,
          x};
}

/// Normalises, rounds and packs the result of a multiplication, a division or a conversion.
constexpr RealResult finish(Extended x) {
  int places = 0;
  const Extended rounded = round(normalise(x, places), places);
  return pack(rounded, places);
}

/// An addition whose result is the larger operand unchanged, not even normalised.
constexpr AdditionStages as_it_stands(Extended left, Extended right, Extended larger) {
  return {true, 0, left, right, larger, larger, larger, {larger.packed(), false, 0, larger}};
}

}  // namespace arithmetic_detail

/// left + right, or left - right. The operands are aligned before anything is negated.
[[gnu::always_inline]] constexpr AdditionStages addition_stages(Extended left, Extended right,
                                                                bool subtract = false) {
  using namespace arithmetic_detail;
  Extended a = left;
  Extended b = right;
  const int difference = a.exponent - b.exponent;
  const bool far_apart = difference <= -Extended::bits || difference >= Extended::bits;
  int alignment = 0;
  if (far_apart) [[unlikely]] {
    if (difference > 0) return as_it_stands(a, {0, a.exponent}, a);
    a = {0, b.exponent};
    if (!subtract) return as_it_stands(a, b, b);
  } else {
    // The operand with the smaller exponent is shifted right, and the other shift is 0. A mask
    // makes the choice, because the host's branch predictor would often guess an `if` wrong.
    const int ones_if_negative = difference >> 31;
    const int a_shift = -difference & ones_if_negative;
    const int b_shift = difference + a_shift;
    a = {a.fraction >> a_shift, a.exponent + a_shift};
    b = {b.fraction >> b_shift, a.exponent};
    alignment = a_shift + b_shift;
  }
  int places = alignment;
  const Extended sum{subtract ? a.fraction - b.fraction : a.fraction + b.fraction, a.exponent};
  const Extended normalised = normalise(sum, places);
  const Extended rounded = round(normalised, places);
  return {far_apart, alignment, a, b, sum, normalised, rounded, pack(rounded, places)};
}

/// The instruction fa.
[[gnu::always_inline]] constexpr RealResult add(Extended left, Extended right) {
  return addition_stages(left, right, false).result;
}

/// The instruction fs.
[[gnu::always_inline]] constexpr RealResult subtract(Extended left, Extended right) {
  return addition_stages(left, right, true).result;
}

/// The instruction fm. Each fraction has 37 bits after the point, so their product has 74. Dropping
/// 37 of them leaves the 35 of the result and the two guard bits.
[[gnu::always_inline]] constexpr RealResult multiply(Extended left, Extended right) {
  using namespace arithmetic_detail;
  return finish({upper_product(left.fraction, right.fraction), left.exponent + right.exponent});
}

/// The instruction fd. The result is empty if the divisor is zero.
[[gnu::always_inline]] constexpr std::optional<RealResult> divide(Extended left, Extended right) {
  using namespace arithmetic_detail;
  std::int64_t divisor = right.fraction;
  int exponent = left.exponent - right.exponent;
  if (((divisor ^ divisor << 1) >> 37 & 1) == 0) [[unlikely]] {  // It is not normalised.
    if (divisor == 0) return std::nullopt;
    const int shift = normalising_shift(divisor, Extended::bits);
    divisor <<= shift;
    exponent += shift;
  }
  // The machine cuts a quotient towards minus infinity, but C++ cuts towards zero. The two agree
  // on positive numbers, so a/b is worked out as (a + 2b)/b - 2, with b made positive first. A
  // normalised b is at least 1/2, and so a + 2b is never negative.
  const std::int64_t sign = (divisor >> 63) | 1;  // It is -1 or 1.
  const auto by = static_cast<std::uint64_t>(sign * divisor);
  const std::uint64_t dividend = sign * left.fraction + 2 * by;
  const auto quotient = static_cast<std::int64_t>(long_quotient(dividend, by));
  return finish({quotient - (std::int64_t{2} << 37), exponent});
}

/// The instruction ci, which gives integer * 2^scale. The 24 bits go to the top of the 38, where
/// they count as the fraction integer / 2^23.
constexpr RealResult integer_to_real(Word integer, int scale = 0) {
  return arithmetic_detail::finish({std::int64_t{integer.value()} << 14, 23 + scale});
}

/// The instruction cf, which gives floor(real * 2^scale + 1/2). So 2.5 becomes 3, and -2.5 becomes
/// -2.
constexpr IntegerResult real_to_integer(Extended real, int scale = 0) {
  const std::int64_t fraction = real.fraction >> 2;
  if (fraction == 0) return {Word(), 0};
  const int right = 35 - real.exponent - scale;
  // The shifts are capped where a longer one would give the same answer: zero, or an overflow.
  std::int64_t value = 0;
  if (right > 0) {
    const std::int64_t halves = fraction >> std::min(right - 1, 48);
    value = (halves + 1) >> 1;
  } else {
    value = fraction << std::min(-right, 24);
  }
  const int places = std::clamp(right - 12, 0, 48);  // W takes the first 24 of the 36 bits.
  if (value < Word::min || value > Word::max) return {std::nullopt, places};
  return {Word(value), places};
}

/// What low precision does to a result: the last two bits of the fraction copy the one before.
constexpr Real to_low_precision(Real real) {
  const std::uint32_t low = real.low.bits();
  return {real.high, Word((low & 0x4000) != 0 ? low | 0x3000 : low & ~0x3000U)};
}

}  // namespace rc4000
