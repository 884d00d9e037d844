#pragma once

#include <cstdint>
#include <vector>

#include "emu/word.hpp"

namespace rc4000 {

/// What the instruction at one address has cost.
struct ProfileEntry {
  std::uint64_t count = 0;  ///< Without the rounds of waiting loops.
  Cycles computing{};
  Cycles waiting{};
  bool operator==(const ProfileEntry&) const = default;
};

struct Profile {
  std::vector<ProfileEntry> words;  ///< By word index, up to the last word executed.
  ProfileEntry interrupts;          ///< Taking interrupts, the autoload key, and failed fetches.

  ProfileEntry& word(std::uint32_t index) {
    if (index >= words.size()) words.resize(index + 1);
    return words[index];
  }
  bool operator==(const Profile&) const = default;
};

}  // namespace rc4000
