// Tapes as archives hold them. A real tape may have letters punched in its leader for the eye, a
// torn end, or odd parity, and it may have gone through the archive's reader the wrong way up.
// Recovery turns such a tape into the plain form that the rest of this folder reads:
//
//     as read     ~~~   RC 4000      b e g i n ... e n d      ~~
//     recovered                      b e g i n ... e n d
//
//     if (const std::optional<Recovery> recovery = plan_recovery(frames)) {
//       frames = recovery->apply(frames);
//       show(recovery->notes());
//     }
//
// What is passed over becomes blank, so every frame keeps its number. Damage within the text or the
// program is never mended here.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emu/tape/format.hpp"
#include "emu/tape/frames.hpp"

namespace rc4000::tape {

struct Recovery {
  Format format = Format::iso;  ///< Of the recovered tape.
  bool odd_parity = false;      ///< ISO text that is to be given even parity.
  bool upside_down = false;     ///< Track 8 was read as track 1, and so on.
  bool backwards = false;       ///< The last frame was read first.
  /// So many frames at the start and at the end of the turned tape are passed over.
  std::size_t head = 0;
  std::size_t tail = 0;

  /// The tape the right way up and the right way round, with all its holes.
  [[nodiscard]] Frames turn(FrameSpan frames) const;
  [[nodiscard]] Frames apply(FrameSpan frames) const;
  /// A sentence for the user about each thing that is done.
  [[nodiscard]] std::vector<std::string> notes() const;
};

/// Empty if the file needs no recovery, or if none would make a convincing tape of it.
std::optional<Recovery> plan_recovery(FrameSpan frames);

/// Plans and applies a recovery in one step, and appends its notes.
Frames recover(const std::string& name, FrameSpan frames, Diagnostics& notes);

/// As plan_recovery, for a tape whose format and parity are known, as they are in `known`. If no
/// recovery is convincing, the result is `known` as it is.
Recovery plan_recovery(FrameSpan frames, const Recovery& known);

}  // namespace rc4000::tape
