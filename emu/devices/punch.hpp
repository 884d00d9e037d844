// Device 1: the RC 150 paper tape punch.
#pragma once

#include <cstdint>

#include "emu/devices/device.hpp"

namespace rc4000 {

struct Punch {
  std::uint64_t punched = 0;  ///< Frames, in all.
  Cycles done_at = never;

  [[nodiscard]] bool busy() const { return done_at != never; }

  /// Starts on a character, and returns its frame.
  std::uint8_t write(Word character, FrameMode mode, Cycles done) {
    ++punched;
    done_at = done;
    const auto frame = static_cast<std::uint8_t>(character.bits());
    return frame_suits(mode, frame) ? frame : frame ^ 0x80;
  }

  bool operator==(const Punch&) const = default;
};

}  // namespace rc4000
