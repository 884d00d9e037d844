// Device 1: the RC 150 paper tape punch. The frames go to the host, and the punch only counts them,
// so that a copy of the machine's state stays small.
#pragma once

#include <cstdint>

#include "emu/devices/device.hpp"

namespace rc4000 {

struct Punch {
  std::uint64_t punched = 0;  ///< Frames, in all.
  Cycles done_at = never;

  [[nodiscard]] bool busy() const { return done_at != never; }

  /// Starts to punch the last eight bits of the word, and returns the frame. The eighth hole is
  /// inverted if the parity needs it: with odd parity, `A` (0x41, two holes) is punched as 0xc1.
  std::uint8_t write(Word character, FrameMode mode, Cycles done) {
    ++punched;
    done_at = done;
    const auto frame = static_cast<std::uint8_t>(character.bits());
    return frame_suits(mode, frame) ? frame : frame ^ 0x80;
  }

  bool operator==(const Punch&) const = default;
};

}  // namespace rc4000
