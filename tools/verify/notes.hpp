// published/notes.txt: the errata, conjectures and open questions, and which figures they cover.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "tools/verify/archive.hpp"

namespace rc4000::verify {

struct Note {
  struct Cover {
    std::string id;         ///< Of a figure or a part.
    std::string published;  ///< Empty for a part.
  };

  std::string name;
  std::string text;
  std::vector<Cover> covers;
  std::vector<std::pair<std::string, std::string>> swaps;  ///< Types in the accuracy table.
};

std::vector<Note> read_notes(const Archive& archive);

}  // namespace rc4000::verify
