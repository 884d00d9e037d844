// The machine's units: the 24-bit word, the address of a 12-bit byte, and the cycle.
#pragma once

#include <chrono>
#include <compare>
#include <cstdint>

namespace rc4000 {

/// 24 bits, two's complement. As in the manual, bit 0 is the leftmost.
class Word {
 public:
  static constexpr std::uint32_t mask = 0xffffff;
  static constexpr std::int32_t max = 0x7fffff;
  static constexpr std::int32_t min = -0x800000;

  constexpr Word() = default;
  /// Keeps the last 24 bits.
  constexpr explicit Word(std::int64_t value) : bits_(static_cast<std::uint32_t>(value) & mask) {}

  [[nodiscard]] constexpr std::uint32_t bits() const { return bits_; }
  [[nodiscard]] constexpr std::int32_t value() const {
    return static_cast<std::int32_t>(bits_ << 8) >> 8;
  }
  constexpr bool operator==(const Word&) const = default;

 private:
  std::uint32_t bits_ = 0;
};

/// The unsigned address of a 12-bit byte. A word is two bytes, the even one on the left.
class Address {
 public:
  constexpr Address() = default;
  /// Keeps the last 24 bits.
  constexpr explicit Address(std::int64_t byte)
      : byte_(static_cast<std::uint32_t>(byte) & Word::mask) {}
  constexpr explicit Address(Word word) : byte_(word.bits()) {}

  [[nodiscard]] constexpr std::uint32_t byte() const { return byte_; }
  [[nodiscard]] constexpr std::uint32_t word_index() const { return byte_ >> 1; }
  constexpr Address operator+(std::int64_t bytes) const { return Address(byte_ + bytes); }
  constexpr Address operator-(std::int64_t bytes) const { return Address(byte_ - bytes); }
  constexpr std::int32_t operator-(Address other) const {
    return static_cast<std::int32_t>(byte_) - static_cast<std::int32_t>(other.byte_);
  }
  constexpr auto operator<=>(const Address&) const = default;

 private:
  std::uint32_t byte_ = 0;
};

/// Emulated time, in cycles of half a microsecond.
using Cycles = std::chrono::duration<std::int64_t, std::ratio<1, 2'000'000>>;

}  // namespace rc4000
