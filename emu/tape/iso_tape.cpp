#include <fmt/core.h>

#include <algorithm>

#include "emu/tape/iso_punch.hpp"
#include "emu/tape/text_reader.hpp"
#include "emu/tape/text_tape.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/iso_reader.hpp"

namespace rc4000::tape {

Frames iso_frames(const Source& source, OnUnknown on_unknown, Spellings spellings) {
  Frames frames;
  frames.reserve(source.text.size() + 1);
  IsoReader reader(source.text, source.first_line, spellings);
  while (const std::optional<IsoCharacter> character = reader.next()) {
    const bool fits = fits_on_iso_tape(character->code);
    if (!fits && on_unknown == OnUnknown::refuse) {
      throw InputError(fmt::format("{}:{}:{}: an ISO tape cannot hold {}", source.name,
                                   character->position.line, character->position.column,
                                   describe_character(character->written)));
    }
    frames.push_back(with_even_parity(fits ? character->code : '?'));
  }
  frames.push_back(with_even_parity(iso::end_of_medium));
  return frames;
}

PunchedText punch_iso(const Source& source, OnUnknown on_unknown, Spellings spellings) {
  PunchedText punched{iso_frames(source, on_unknown, spellings)};
  IsoReader reader(source.text, source.first_line, spellings);
  while (const std::optional<IsoCharacter> character = reader.next()) {
    if (!fits_on_iso_tape(character->code)) punched.substitutes.push_back(punched.positions.size());
    punched.positions.push_back(character->position);
  }
  punched.positions.push_back(reader.position());
  return punched;
}

bool has_iso_parity(Frame frame, Format format) {
  if (format == Format::iso) return !has_odd_parity(frame);
  return ((frame & parity_hole) != 0) == (format == Format::iso_parity_ones);
}

bool is_iso_filler(FrameSpan frames, std::size_t index, Format format) {
  const Frame frame = frames[index];
  if (!is_feed(frame & 0x7f)) return false;
  if (frame == blank || frame == all_holes || has_iso_parity(frame, format)) return true;
  // One such frame of the wrong parity may be a damaged character; a row of them is tape feed.
  return (index > 0 && frames[index - 1] == frame) ||
         (index + 1 < frames.size() && frames[index + 1] == frame);
}

// Reads the frames up to EM, and passes over blanks and rubouts. A frame with the wrong parity is
// recorded as damage and then taken for what its holes say, but it ends the text only if no more
// text follows.
TextTape read_iso(FrameSpan frames, Format format, std::size_t first) {
  // The machine ignores CR, but a tape with no line feeds must have meant it as the line end.
  const FrameSpan text = frames.subspan(first);
  const auto line_feed_or_end = std::find_if(text.begin(), text.end(), [](Frame frame) {
    return (frame & 0x7f) == iso::new_line || (frame & 0x7f) == iso::end_of_medium;
  });
  const bool return_ends_line =
      line_feed_or_end == text.end() || (*line_feed_or_end & 0x7f) != iso::new_line;

  TextReader reader(frames);
  for (std::size_t i = first; i < frames.size(); ++i) {
    if (is_iso_filler(frames, i, format)) continue;
    const bool sound = has_iso_parity(frames[i], format);
    if (!sound) reader.damage(i, "parity error");
    const auto code = static_cast<char>(frames[i] & 0x7f);
    if (code == iso::end_of_medium && (sound || reader.is_last(i))) return reader.finish(i, "EM");
    if (code == '\r') {
      if (return_ends_line) reader.add("\n");
    } else if (fits_on_iso_tape(code)) {
      reader.add(iso_to_utf8({&code, 1}));
    }
  }
  return reader.finish(std::nullopt, "EM");
}

}  // namespace rc4000::tape
