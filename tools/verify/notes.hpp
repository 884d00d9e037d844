// Reads published/notes.txt, which holds the errata, the conjectures and the open questions, and
// says which figures they cover. A note starts at the margin, and its further lines are indented:
//
//     erratum 5: Most likely a misreading of 1.873023060.
//       covers printouts/order10/8 1.873023068
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "tools/verify/archive.hpp"

namespace rc4000::verify {

struct Note {
  struct Cover {
    std::string id;         ///< The id of a figure, or of a whole part.
    std::string published;  ///< The figure as it was printed. Empty for a part.
  };

  std::string name;
  std::string text;
  std::vector<Cover> covers;
  /// Types of matrix whose rows in the accuracy table have each other's labels.
  std::vector<std::pair<std::string, std::string>> swaps;
};

std::vector<Note> read_notes(const Archive& archive);

}  // namespace rc4000::verify
