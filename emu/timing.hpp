// The timing table: every duration in the machine. docs/timing.md says where the figures come from.
#pragma once

#include <array>
#include <optional>
#include <string>

#include "emu/instruction.hpp"
#include "emu/text/diagnostic.hpp"
#include "emu/text/source.hpp"
#include "emu/word.hpp"

namespace rc4000 {

struct Timing {
  /// By opcode: the total, with the fetch and the operand's store cycles.
  std::array<Cycles, opcode_count> instructions{};
  Cycles access{};  ///< One store cycle.
  Cycles relative{};
  Cycles indexed{};
  Cycles indirect{};
  Cycles place{};  ///< Each place that an instruction shifts.
  Cycles interrupt{};

  Cycles reader_frame{};
  Cycles punch_frame{};
  Cycles typewriter_character{};
  Cycles typewriter_timeout{};
  Cycles clock_interval{};

  static const Timing& standard();

  /// The time of an instruction that shifts no places. An unassigned opcode is only fetched.
  [[nodiscard]] Cycles of(const Instruction& instruction) const {
    const auto code = static_cast<std::size_t>(instruction.opcode);
    Cycles time = code < instructions.size() ? instructions[code] : access;
    if (instruction.relative) time += relative;
    if (instruction.x != 0) time += indexed;
    if (instruction.indirect) time += indirect;
    return time;
  }
  bool operator==(const Timing&) const = default;
};

/// What is wrong with a table that was put together by hand; empty if the machine can run on it.
std::string check_timing(const Timing& timing);

/// The table as text, with a version line and comments.
std::string print_timing(const Timing& timing);

/// Reads that text. An entry left out keeps its built-in value. Empty if there were errors.
std::optional<Timing> parse_timing(const Source& source, Diagnostics& diagnostics);

}  // namespace rc4000
