#include "emu/tape/text_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace rc4000::tape {

void TextReader::add(std::string_view character) {
  tape_.text += character;
  ++position_.column;
  if (character == "\n") position_ = {position_.line + 1, 1};
}

void TextReader::damage(std::size_t frame, std::string_view cause) {
  if (tape_.faults.size() == max_faults) return;
  add_fault(tape_.faults, {Severity::error, frame, position_,
                           fmt::format("{} in {}, line {}: its holes are {:08b}", cause,
                                       describe_frame(frame), position_.line, frames_[frame])});
}

std::size_t TextReader::next_punched(std::size_t frame) const {
  // A trailer is blanks and rubouts of any parity, and may repeat the frame that ends the text.
  const auto in_trailer = [&](Frame holes) {
    return is_feed(holes & 0x7f) || holes == frames_[frame];
  };
  std::size_t next = frame + 1;
  while (next < frames_.size() && in_trailer(frames_[next])) ++next;
  return next;
}

bool TextReader::is_last(std::size_t frame) const {
  // Looking only so far keeps the time linear on a tape that is all damage.
  constexpr std::size_t frames_looked_at = 64;
  const FrameSpan near = frames_.subspan(frame, std::min(frames_looked_at, frames_.size() - frame));
  return TextReader(near).next_punched(0) == near.size();
}

TextTape TextReader::finish(std::optional<std::size_t> end_frame, std::string_view end_name) {
  tape_.end_frame = end_frame;
  if (end_frame) {
    const std::size_t next = next_punched(*end_frame);
    if (next < frames_.size()) {
      add_fault(tape_.faults,
                {Severity::warning, next, position_,
                 fmt::format("frames after the {} in line {} are not read, from {} to frame {}",
                             end_name, position_.line, describe_frame(next), frames_.size())});
    }
  } else if (!frames_.empty()) {
    const std::size_t last = frames_.size() - 1;
    add_fault(tape_.faults, {Severity::note, last, position_,
                             fmt::format("no {}: the text ends with the tape, at {}, line {}",
                                         end_name, describe_frame(last), position_.line)});
  }
  return std::move(tape_);
}

}  // namespace rc4000::tape
