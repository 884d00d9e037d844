// What each frame of a tape means, for drawing it.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emu/tape/format.hpp"
#include "emu/tape/frames.hpp"
#include "emu/word.hpp"

namespace rc4000::tape {

struct LabelledFrame {
  Frame holes = blank;
  /// A character, or a name such as `NL`, `SP` or `EM`; on a binary tape, six bits as a number.
  std::string label;
  bool is_name = false;
  bool damaged = false;
  /// At the first frame of a binary word, the word as an instruction.
  std::string word;
};

/// A stretch of a tape.
struct LabelledTape {
  std::string format;
  std::size_t first = 0;   ///< The index of frames[0] on the tape.
  std::size_t length = 0;  ///< Of the whole tape.
  std::vector<LabelledFrame> frames;
};

/// Gives a binary word as an instruction. The caller brings it, so that tapes need no assembler.
using ShowWord = std::string (*)(Word);

/// At most `count` frames from the index `first`. A file that is no tape gets no labels.
LabelledTape label_frames(FrameSpan frames, std::size_t first, std::size_t count,
                          ShowWord show_word, std::optional<Format> known = std::nullopt);

}  // namespace rc4000::tape
