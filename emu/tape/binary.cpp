#include "emu/tape/binary.hpp"

#include <fmt/core.h>

#include <bit>

namespace rc4000::tape {
namespace {

constexpr int bits_per_frame = 6;

Frame sum_frame_for(unsigned sum) {
  return with_odd_parity(sum_hole | (sum & data_holes));
}

bool differ_by_one_hole(Frame a, Frame b) {
  return std::popcount(static_cast<Frame>(a ^ b)) == 1;
}

/// Reads one segment into a BinaryTape, and moves the tape's `end` past it.
class SegmentReader {
 public:
  SegmentReader(FrameSpan frames, BinaryTape& tape) : frames_(frames), tape_(tape) {}

  /// False if there was no segment to read.
  bool read() {
    for (std::size_t i = tape_.end; i < frames_.size() && !segment_.sum_frame; ++i) {
      if (frames_[i] == blank) {
        if (!first_blank_ && !segment_.data_frames.empty() && !gap_at(i + 1)) first_blank_ = i;
        continue;
      }
      if (is_sum_frame(i)) {
        segment_.sum_frame = i;
      } else if (whole_words() && text_starts_at(i)) {
        break;
      } else {
        take_data_frame(i);
      }
      tape_.end = i + 1;
    }
    if (segment_.data_frames.empty() && !segment_.sum_frame) return false;
    check();
    pack_words();
    tape_.segments.push_back(std::move(segment_));
    return true;
  }

 private:
  [[nodiscard]] bool whole_words() const {
    return segment_.data_frames.size() % frames_per_word == 0;
  }

  [[nodiscard]] bool gap_at(std::size_t i) const {
    return i >= frames_.size() || frames_[i] == blank;
  }

  /// Even parity from here on, bar the odd error, is an ISO text or a trailer of rubouts.
  [[nodiscard]] bool text_starts_at(std::size_t i) const {
    std::size_t seen = 0;
    std::size_t odd = 0;
    for (; seen < 8 && !gap_at(i + seen); ++seen) {
      if (!has_odd_parity(frames_[i + seen])) continue;
      if (seen < 3) return false;
      ++odd;
    }
    return 4 * odd <= seen;
  }

  [[nodiscard]] bool is_sum_frame(std::size_t i) const {
    const Frame frame = frames_[i];
    if (!has_odd_parity(frame)) {
      return whole_words() && !segment_.data_frames.empty() && gap_at(i + 1) &&
             differ_by_one_hole(frame, sum_frame_for(sum_));
    }
    if ((frame & sum_hole) == 0) return false;
    if (whole_words() && !segment_.data_frames.empty() && frame == sum_frame_for(sum_)) return true;
    // Either this frame is damaged or something before it is. It is a data frame if that makes
    // the words come out even.
    std::size_t next = i + 1;
    while (!gap_at(next) && (frames_[next] & sum_hole) == 0) ++next;
    return next == i + 1 || (segment_.data_frames.size() + next - i) % frames_per_word != 0;
  }

  void take_data_frame(std::size_t i) {
    if (!has_odd_parity(frames_[i]) || (frames_[i] & sum_hole) != 0) bad_frames_.push_back(i);
    segment_.data_frames.push_back(i);
    sum_ += frames_[i] & data_holes;
  }

  void damage(std::size_t frame, std::string message) {
    add_fault(tape_.faults, {Severity::error, frame, Position{}, std::move(message)});
  }

  /// What the only bad frame of a segment must have been, if one hole explains the sum.
  [[nodiscard]] std::optional<Frame> frame_told_by_sum(std::size_t i) const {
    if (bad_frames_.size() != 1 || !segment_.sum_frame || !whole_words()) return std::nullopt;
    const Frame wanted =
        with_odd_parity((frames_[i] + frames_[*segment_.sum_frame] - sum_) & data_holes);
    return differ_by_one_hole(wanted, frames_[i]) ? std::optional(wanted) : std::nullopt;
  }

  void report_bad_frame(std::size_t i, std::optional<Frame> wanted) {
    tape_.mended[i] = wanted.value_or(with_odd_parity(frames_[i] & data_holes));
    if (tape_.faults.size() == max_faults) return;
    damage(i, fmt::format("{} in {}: its holes are {:08b}{}",
                          has_odd_parity(frames_[i]) ? "stray sum hole" : "parity error",
                          describe_frame(i), frames_[i],
                          wanted ? fmt::format(", and the checksum says {:08b}", *wanted) : ""));
  }

  void check() {
    for (const std::size_t i : bad_frames_) report_bad_frame(i, frame_told_by_sum(i));
    if (!whole_words()) {
      // A frame of one hole that loses it becomes blank, and the reader skips it.
      const std::size_t at = first_blank_.value_or(tape_.end - 1);
      damage(at, first_blank_ ? "a word is incomplete: " + describe_frame(at) + " is blank"
                              : "the segment ends inside a word, at " + describe_frame(at));
    } else if (segment_.sum_frame) {
      const std::size_t at = *segment_.sum_frame;
      if (!has_odd_parity(frames_[at])) {
        report_bad_frame(at, sum_frame_for(sum_));
      } else if (bad_frames_.empty() && frames_[at] != sum_frame_for(sum_)) {
        damage(at, fmt::format("checksum error in {}: it says {}, but the segment before it adds "
                               "up to {}",
                               describe_frame(at), frames_[at] & data_holes, sum_ & data_holes));
      }
    }
  }

  void pack_words() {
    std::uint32_t bits = 0;
    std::size_t count = 0;
    for (const std::size_t i : segment_.data_frames) {
      bits = bits << bits_per_frame | (tape_.mended[i] & data_holes);
      if (++count % frames_per_word == 0) segment_.words.emplace_back(bits);
    }
  }

  FrameSpan frames_;
  BinaryTape& tape_;
  Segment segment_;
  unsigned sum_ = 0;
  std::vector<std::size_t> bad_frames_;
  std::optional<std::size_t> first_blank_;
};

}  // namespace

Frame sum_frame_of(std::span<const Word> words) {
  unsigned sum = 0;
  for (const Word word : words) {
    for (std::uint32_t bits = word.bits(); bits != 0; bits >>= bits_per_frame) {
      sum += bits & data_holes;
    }
  }
  return sum_frame_for(sum);
}

Frames punch_segment(std::span<const Word> words) {
  Frames frames;
  frames.reserve(words.size() * frames_per_word + 1);
  for (const Word word : words) {
    for (int shift = 3 * bits_per_frame; shift >= 0; shift -= bits_per_frame) {
      frames.push_back(with_odd_parity(word.bits() >> shift & data_holes));
    }
  }
  frames.push_back(sum_frame_of(words));
  return frames;
}

BinaryTape read_binary(FrameSpan frames, std::size_t first, std::size_t segment_count) {
  BinaryTape tape{.end = first, .mended = Frames(frames.begin(), frames.end())};
  while (tape.end < frames.size() && is_feed(frames[tape.end])) ++tape.end;
  while (tape.segments.size() < segment_count && SegmentReader(frames, tape).read()) {
    if (tape.end == frames.size() || is_feed(frames[tape.end])) break;
  }
  if (tape.segments.size() > max_segments) {
    add_fault(tape.faults, {Severity::error, tape.end - 1, Position{},
                            fmt::format("the tape passes the limit of {} segments at {}",
                                        max_segments, describe_frame(tape.end - 1))});
  }
  return tape;
}

}  // namespace rc4000::tape
