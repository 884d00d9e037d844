// Text on tape, in ISO code or in the Flexowriter's.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "emu/tape/format.hpp"
#include "emu/tape/frames.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/source.hpp"

namespace rc4000::tape {

struct PunchedText {
  Frames frames;                    ///< One for each character, then EM; no leader.
  std::vector<Position> positions;  ///< Where each frame came from. EM has the end of the text.
  /// Indices of the frames that hold `?` for a character outside the code.
  std::vector<std::size_t> substitutes;
};

/// What to do about a character that the code cannot hold.
enum class OnUnknown { refuse, substitute };

/// Even parity. A refusal is an InputError that names the character and its place.
PunchedText punch_iso(const Source& source, OnUnknown on_unknown = OnUnknown::refuse,
                      Spellings spellings = {});

/// Starts in lower case and ends with the end code. Refuses as `punch_iso` does.
Frames punch_flexowriter(const Source& source, Spellings spellings = {});

struct TextTape {
  std::string text;  ///< As in a Source.
  Faults faults;
  std::optional<std::size_t> end_frame;  ///< The index of EM or the end code.
};

/// Reads past any damage, taking a damaged frame for what its holes say.
/// `format` is one of the three ISO formats; reading starts at the index `first`.
TextTape read_iso(FrameSpan frames, Format format = Format::iso, std::size_t first = 0);
TextTape read_flexowriter(FrameSpan frames);

/// Reads ISO or Flexowriter code, as `format` says.
inline TextTape read_text_tape(FrameSpan frames, Format format) {
  return is_iso_tape(format) ? read_iso(frames, format) : read_flexowriter(frames);
}

/// Whether the frame is a blank or a rubout, which ISO code ignores.
bool is_iso_filler(FrameSpan frames, std::size_t index, Format format);
/// Whether the frame's eighth hole is as it should be in one of the three ISO formats.
bool has_iso_parity(Frame frame, Format format);

/// What a Flexowriter frame does, parity aside.
struct FlexowriterKey {
  enum class Kind {
    character,
    lower_case,
    upper_case,
    end,
    ignored,
    unassigned,
    check_sum,  ///< The next frame is a sum, and no key.
  };
  Kind kind = Kind::unassigned;
  char32_t lower = 0;
  char32_t upper = 0;
};
FlexowriterKey flexowriter_key(Frame frame);

}  // namespace rc4000::tape
