// What reading an ISO tape and reading a Flexowriter tape have in common.
#pragma once

#include <cstddef>
#include <string_view>

#include "emu/tape/frames.hpp"
#include "emu/tape/text_tape.hpp"

namespace rc4000::tape {

/// Collects a tape's text, so that each fault can be given its line and column.
class TextReader {
 public:
  explicit TextReader(FrameSpan frames) : frames_(frames) {}

  /// One character, in UTF-8.
  void add(std::string_view character);
  /// `cause` in frame so-and-so, at the place of the next character.
  void damage(std::size_t frame, std::string_view cause);
  /// Whether only a trailer follows the frame.
  [[nodiscard]] bool is_last(std::size_t frame) const;
  /// `end_name` is the code's name for the frame that ends a text.
  TextTape finish(std::optional<std::size_t> end_frame, std::string_view end_name);

 private:
  [[nodiscard]] std::size_t next_punched(std::size_t frame) const;

  FrameSpan frames_;
  TextTape tape_;
  Position position_{1, 1};
};

}  // namespace rc4000::tape
