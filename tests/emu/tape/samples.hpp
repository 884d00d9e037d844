#pragma once

#include <gmock/gmock.h>

#include <string>

#include "emu/tape/text_tape.hpp"

namespace rc4000::tape {

using testing::AllOf;
using testing::HasSubstr;

inline const std::string sample_program =
    "begin real blåbær, Ø;\n"
    "\tblåbær := 2 * 3'-1;\f\n"
    "  write(out, <:sum:>, blåbær)\n"
    "end\n";

inline std::string octets_of(const Frames& frames) {
  return std::string(as_octets(frames));
}

inline std::string iso_tape_of(const std::string& text) {
  return octets_of(punch_iso({"t", text}).frames);
}

/// Each octet with only the holes of `keep`, and then those of `add`.
inline std::string masked(std::string octets, int keep, int add = 0) {
  for (char& octet : octets) octet = static_cast<char>((octet & keep) | add);
  return octets;
}

inline std::string flipped(std::string octets, std::size_t index, int holes) {
  octets[index] = static_cast<char>(octets[index] ^ holes);
  return octets;
}

/// The text of the InputError that `action` throws.
template <typename Action>
std::string refusal_of(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace rc4000::tape
