// Binary tape: segments of words, four odd-parity frames to a word, each closed by a sum frame.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "emu/tape/frames.hpp"
#include "emu/word.hpp"

namespace rc4000::tape {

inline constexpr std::size_t frames_per_word = 4;
/// Set in a sum frame, clear in a data frame.
inline constexpr Frame sum_hole = 0x40;
inline constexpr Frame data_holes = 0x3f;

/// The words and their sum frame.
Frames punch_segment(std::span<const Word> words);

/// The frame that should close a segment of these words.
Frame sum_frame_of(std::span<const Word> words);

struct Segment {
  /// The index of each data frame; blank frames may lie between them.
  std::vector<std::size_t> data_frames;
  std::optional<std::size_t> sum_frame;
  std::vector<Word> words;
};

struct BinaryTape {
  std::vector<Segment> segments;
  Faults faults;
  std::size_t end = 0;  ///< The index of the first frame after the segments.
  /// The whole tape with parity put right in the segments. Where a segment has one bad frame, its
  /// sum tells which hole is wrong, and that is put right too.
  Frames mended;
};

/// More are a fault. A reel of 300 m holds fewer than 24,000, even of one word each.
inline constexpr std::size_t max_segments = 65536;

/// Reads segments up to a blank frame after one, the start of an ISO text, or the end of the tape.
BinaryTape read_binary(FrameSpan frames, std::size_t first = 0,
                       std::size_t segment_count = max_segments + 1);

}  // namespace rc4000::tape
