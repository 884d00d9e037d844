// Device 15: the disc that Regnecentralen's monitor drives in the image that survives. It is an
// invention of an emulator of 1994, and moves whole segments within one io, with no interrupt.
//
// A disc may hold megabytes, and the debugger keeps hundreds of copies of the machine's state. So a
// segment is never changed. A write makes a new segment and a new copy of the group that lists it,
// and all else stays shared with the older copies of the disc (a persistent data structure):
//
//   the disc before    group 0     group 1  --  segments 512, 513,  514 ...
//                         |                               |           |
//   the disc after     group 0     group 1' --  segments 512, 513', 514 ...
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "emu/word.hpp"

namespace rc4000 {

class Disc {
 public:
  static constexpr std::uint32_t segment_words = 256;
  static constexpr std::uint32_t max_segments = 524288;
  using Segment = std::array<Word, segment_words>;

  /// The bits of the status word.
  static constexpr std::uint32_t status_bad_order = 0x800000;
  static constexpr std::uint32_t status_write_failed = 0x800000 >> 1;

  bool connected = false;
  Word status;                  ///< Of the last order.
  std::uint64_t transfers = 0;  ///< Orders carried out, in all.

  /// The number of segments.
  [[nodiscard]] std::uint32_t size() const { return size_; }
  /// A segment that has never been written holds zeros.
  [[nodiscard]] const Segment& segment(std::uint32_t number) const;
  [[nodiscard]] bool is_blank(std::uint32_t number) const;
  /// The disc grows if need be. Throws std::out_of_range from `max_segments` on.
  void write(std::uint32_t number, const Segment& words);

  /// Whether both have the same size and the same words. It is quick if one is a copy of the other.
  [[nodiscard]] bool holds_the_same(const Disc& other) const;
  bool operator==(const Disc& other) const;

 private:
  static constexpr std::uint32_t group_size = 512;
  /// A null pointer stands for zeros, here and in `groups_`.
  using Group = std::array<std::shared_ptr<const Segment>, group_size>;

  [[nodiscard]] const Segment* find(std::uint32_t number) const;

  std::vector<std::shared_ptr<const Group>> groups_;
  std::uint32_t size_ = 0;
};

}  // namespace rc4000
