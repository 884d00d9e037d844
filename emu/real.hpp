// A floating-point number as it lies in two words of the store. arithmetic.hpp computes with it.
//
//   |<-------- high -------->|<--------- low --------->|
//   +------------------------+------------+------------+
//   |          fraction, 36 bits          |  exponent  |
//   +------------------------+------------+------------+
//
// The point stands after the fraction's sign bit. So 1 is 1/2 * 2^1, or 20000000 00000001 in octal.
// Zero has the fraction 0 and the least exponent.
#pragma once

#include <cstdint>

#include "emu/word.hpp"

namespace rc4000 {

/// A double word read as a signed 36-bit fraction f and a signed 12-bit exponent e: f * 2^(e-35).
struct Real {
  static constexpr int min_exponent = -2048;
  static constexpr int max_exponent = 2047;

  Word high;
  Word low{0x800};  ///< A default Real is the machine's zero.

  /// Keeps the last 36 bits of the fraction and the last 12 of the exponent.
  static constexpr Real from_parts(std::int64_t fraction, int exponent) {
    return {Word(fraction >> 12), Word((fraction & 0xfff) << 12 | (exponent & 0xfff))};
  }
  [[nodiscard]] constexpr std::int64_t fraction() const {
    // With the words at the top of 64 bits, one shift drops the exponent and extends the sign.
    const std::uint64_t upper = high.bits();
    const std::uint64_t lower = low.bits();
    return static_cast<std::int64_t>(upper << 40 | lower << 16) >> 28;
  }
  [[nodiscard]] constexpr int exponent() const {
    return static_cast<std::int32_t>(low.bits() << 20) >> 20;
  }
  constexpr bool operator==(const Real&) const = default;
};

}  // namespace rc4000
