// Device 0: the RC 2000 paper tape reader. A read moves the tape and sets the status word at once.
// The program cannot see that until `done_at`, because a busy device turns down the sense command.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "emu/devices/device.hpp"

namespace rc4000 {

struct Reader {
  using Tape = std::shared_ptr<const std::vector<std::uint8_t>>;

  Tape tape;
  std::size_t position = 0;  ///< The next frame.
  Word status;               ///< The status bits and the character of the last read.
  Cycles done_at = never;
  std::vector<Tape> waiting;  ///< The tapes that lie beside the reader, the next one first.

  [[nodiscard]] bool busy() const { return done_at != never; }
  [[nodiscard]] std::size_t length() const { return tape ? tape->size() : 0; }
  [[nodiscard]] Word sense() const { return length() == 0 ? Word(status_end_of_tape) : status; }

  /// Moves the tape past the next frame that is not blank, and returns how many frame times that
  /// takes. Finding the end of the tape takes one.
  std::int64_t read(FrameMode mode) {
    const std::size_t first = position;
    while (position < length() && (*tape)[position] == 0) ++position;
    const auto blanks = static_cast<std::int64_t>(position - first);
    if (position == length()) {
      status = Word(status_end_of_tape);
    } else {
      const std::uint8_t frame = (*tape)[position++];
      const std::uint32_t character = mode == FrameMode::all_holes ? frame : frame & 0x7f;
      // When all eight holes are read, the parity is checked too, and should be odd.
      const FrameMode parity = mode == FrameMode::all_holes ? FrameMode::odd : mode;
      status = Word(character | (frame_suits(parity, frame) ? 0 : status_parity));
    }
    return blanks + 1;
  }

  bool operator==(const Reader&) const = default;
};

}  // namespace rc4000
