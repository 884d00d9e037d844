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
    return (std::int64_t{high.bits()} << 40 | std::int64_t{low.bits()} << 16) >> 28;
  }
  [[nodiscard]] constexpr int exponent() const {
    return static_cast<std::int32_t>(low.bits() << 20) >> 20;
  }
  constexpr bool operator==(const Real&) const = default;
};

}  // namespace rc4000
