// Everything that decides what the machine does next, as one plain value.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "emu/devices/clock.hpp"
#include "emu/devices/disc.hpp"
#include "emu/devices/punch.hpp"
#include "emu/devices/reader.hpp"
#include "emu/devices/typewriter.hpp"
#include "emu/store.hpp"
#include "emu/word.hpp"

namespace rc4000 {

/// The bits of EX. After io, the last two mean disconnected and busy.
inline constexpr std::uint8_t ex_low_precision = 4;
inline constexpr std::uint8_t ex_overflow = 2;
inline constexpr std::uint8_t ex_carry = 1;

/// Bit numbers in IR and IM. The lowest number comes first.
enum class Interrupt : std::uint8_t {
  instruction = 0,
  integer = 1,
  floating = 2,
  operator_key = 3,
  typewriter = 6,
  reader = 9,
  clock = 11,
  punch = 12,
};

constexpr std::uint32_t bit_of(Interrupt interrupt) {
  return 0x800000U >> static_cast<int>(interrupt);
}

/// The processor's registers other than w0 to w3, which are in the store.
struct Registers {
  Address ic;  ///< The next instruction; always even.
  std::uint8_t ex = 0;
  Word ir;                                  ///< Interrupt requests.
  Word im{bit_of(Interrupt::instruction)};  ///< Interrupt mask.
  std::uint8_t pr = 0x80;                   ///< Bit k from the left protects key k.
  bool monitor_mode = true;
  bool interrupts_enabled = false;
  std::optional<Word> modifier;  ///< What an am has left for the next instruction.

  void request(Interrupt interrupt) { ir = Word(ir.bits() | bit_of(interrupt)); }
  [[nodiscard]] bool requested(Interrupt interrupt) const {
    return (ir.bits() & bit_of(interrupt)) != 0;
  }
  /// The requests that would be taken, were they made.
  [[nodiscard]] std::uint32_t admitted() const {
    return interrupts_enabled ? im.bits() : bit_of(Interrupt::instruction);
  }
  [[nodiscard]] bool interrupt_due() const { return (ir.bits() & admitted()) != 0 && !modifier; }
  [[nodiscard]] bool protects(int key) const { return (pr & 0x80 >> key) != 0; }
  bool operator==(const Registers&) const = default;
};

/// How things stood after an io that was turned down. If the program soon stands just so again,
/// with nothing changed on the way, it is polling, and the time in between was waiting.
struct Poll {
  static constexpr std::uint64_t longest_round = 16;  ///< Instructions.

  std::array<Word, 4> w;
  Registers registers;
  std::uint64_t instructions = 0;
  Cycles time{};
  bool operator==(const Poll&) const = default;
};

/// A copy costs four bytes a word of store. The tapes and the disc are shared between copies.
struct State {
  enum class Activity : std::uint8_t { running, autoloading, reset };

  Store store;
  Registers registers;
  Activity activity = Activity::running;

  std::uint64_t instructions = 0;
  std::uint64_t waiting_instructions = 0;  ///< Those that were rounds of a waiting loop.
  Cycles time{};
  Cycles waiting{};  ///< The part of `time` that was spent waiting.
  std::optional<Poll> poll;

  Reader reader;
  Punch punch;
  Typewriter typewriter;
  Clock clock;
  Disc disc;
  bool has_protection = true;  ///< Without it ks does nothing, and sp always skips.

  /// A copy of all but the store, which is left empty.
  [[nodiscard]] State without_store() const;
  [[nodiscard]] std::array<Word, 4> w() const { return {store[0], store[1], store[2], store[3]}; }
  bool operator==(const State&) const = default;
};

}  // namespace rc4000
