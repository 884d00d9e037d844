// Paper tape. A frame is one row of eight holes, and an image file holds one octet for each.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/text/diagnostic.hpp"

namespace rc4000::tape {

using Frame = std::uint8_t;
using Frames = std::vector<Frame>;
using FrameSpan = std::span<const Frame>;

inline constexpr Frame blank = 0x00;
inline constexpr Frame all_holes = 0xff;
/// The parity track of ISO and binary tapes.
inline constexpr Frame parity_hole = 0x80;

constexpr bool has_odd_parity(Frame frame) {
  // Folding the upper four holes onto the lower four keeps the parity. Bit n of the number below is
  // the parity of n, so it serves as a table.
  constexpr unsigned parity_of_four_holes = 0x6996;
  return (parity_of_four_holes >> ((frame ^ frame >> 4) & 0xf) & 1) != 0;
}
constexpr Frame with_even_parity(unsigned seven_bits) {
  const auto frame = static_cast<Frame>(seven_bits & 0x7f);
  return has_odd_parity(frame) ? frame | parity_hole : frame;
}
constexpr Frame with_odd_parity(unsigned seven_bits) {
  return with_even_parity(seven_bits) ^ parity_hole;
}

/// A blank, or a rubout with or without its eighth hole: what leaders and trailers are made of.
constexpr bool is_feed(Frame frame) {
  return frame == blank || (frame | parity_hole) == all_holes;
}

/// Views a file's contents as frames, and frames as a file's contents.
FrameSpan as_frames(std::string_view octets);
std::string_view as_octets(FrameSpan frames);

/// Something wrong with a tape. An error is damage, a warning is something left unread, and a
/// note is an oddity that loses nothing.
struct Fault {
  Severity severity = Severity::error;
  std::size_t frame = 0;  ///< Its index, from 0.
  Position position;      ///< In the tape's text; line 0 where there is no text.
  std::string message;    ///< Names the frame.
};
using Faults = std::vector<Fault>;

/// Keeps a ruined tape from filling the memory with its faults.
inline constexpr std::size_t max_faults = 10000;
/// Adds the fault, unless there are `max_faults` already.
void add_fault(Faults& faults, Fault fault);
bool has_damage(const Faults& faults);

/// For messages, which count frames from 1: index 12 is `frame 13 (file offset 12)`.
std::string describe_frame(std::size_t index);

/// What to do about a damaged tape.
enum class OnDamage { stop, read_on };

/// The first errors and warnings, all as warnings about the file. Throws InputError instead if
/// there is damage to stop at.
Diagnostics report(const std::string& name, const Faults& faults, OnDamage on_damage);

}  // namespace rc4000::tape
