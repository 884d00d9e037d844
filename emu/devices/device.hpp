// What the devices have in common: the fields of io's address, and the status word.
//
// A device is a plain value inside State, so it is copied with the rest of the machine. A read or a
// write makes it busy until the time `done_at`, and io is turned down until then. A program reads a
// character by giving the read command, and repeating the sense command until that is accepted.
#pragma once

#include <bit>
#include <cstdint>

#include "emu/word.hpp"

namespace rc4000 {

enum class DeviceNumber : std::uint32_t { reader, punch, typewriter, clock, disc = 15 };
enum class IoCommand : std::uint8_t { sense, control, read, write };

/// The effective address of an io instruction. For example, 2<6 + 3 writes on the typewriter.
///
///    0                        17 18      21 22     23
///   +---------------------------+----------+---------+
///   |          device           | modifier | command |
///   +---------------------------+----------+---------+
struct IoAddress {
  DeviceNumber device;
  int modifier;
  IoCommand command;

  static constexpr IoAddress decode(Word address) {
    return {static_cast<DeviceNumber>(address.bits() >> 6),
            static_cast<int>(address.bits() >> 2 & 15), static_cast<IoCommand>(address.bits() & 3)};
  }
};

/// io's answer, as the last two bits of EX.
enum class IoAnswer : std::uint8_t { accepted = 0, busy = 1, disconnected = 2 };

/// Bits of the word that a sense command delivers. The character is in its last eight bits.
inline constexpr std::uint32_t status_parity = 0x800000 >> 1;
inline constexpr std::uint32_t status_timer = 0x800000 >> 2;
inline constexpr std::uint32_t status_end_of_tape = 0x800000 >> 5;
inline constexpr std::uint32_t status_bits = 0xfff000;

/// The `done_at` of a device that is idle. It is later than every real time.
inline constexpr Cycles never = Cycles::max();

/// How the reader and the punch treat the eighth hole, chosen by io's modifier.
enum class FrameMode : std::uint8_t { odd, even, all_holes };

constexpr FrameMode frame_mode(int modifier) {
  if ((modifier & 2) != 0) return FrameMode::all_holes;
  return (modifier & 1) != 0 ? FrameMode::even : FrameMode::odd;
}

/// Whether the frame has the parity that the mode asks for: an odd or an even number of holes.
constexpr bool frame_suits(FrameMode mode, std::uint8_t frame) {
  return mode == FrameMode::all_holes ||
         (std::popcount(frame) % 2 == 1) == (mode == FrameMode::odd);
}

}  // namespace rc4000
