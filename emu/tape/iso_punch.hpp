// Punching a long text. `punch_iso` also tells where each frame came from, which takes eight times
// the room of the frames themselves.
#pragma once

#include <cstdint>

#include "emu/tape/text_tape.hpp"

namespace rc4000::tape {

/// NUL and DEL would vanish on reading, and EM would end the text early.
constexpr bool fits_on_iso_tape(std::uint8_t code) {
  return code != 0 && code != iso::end_of_medium && code < iso::rubout;
}

/// The frames of `punch_iso` alone.
Frames iso_frames(const Source& source, OnUnknown on_unknown, Spellings spellings);

}  // namespace rc4000::tape
