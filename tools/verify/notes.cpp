#include "tools/verify/notes.hpp"

#include <fmt/format.h>

namespace rc4000::verify {

std::vector<Note> read_notes(const Archive& archive) {
  std::vector<Note> notes;
  for (const DataLine& line : archive.lines("published/notes.txt")) {
    const std::vector<std::string>& words = line.words;
    if (line.text.front() != ' ' || notes.empty()) {
      const std::size_t colon = line.text.find(": ");
      if (colon == std::string::npos) throw line.fault("a note starts with its name and a colon");
      notes.push_back({line.text.substr(0, colon), line.text.substr(colon + 2)});
    } else if (words[0] == "covers" && (words.size() == 2 || words.size() == 3)) {
      notes.back().covers.push_back({words[1], words.size() == 3 ? words[2] : ""});
    } else if (words[0] == "swaps" && words.size() == 3) {
      notes.back().swaps.emplace_back(words[1], words[2]);
    } else {
      notes.back().text += fmt::format(" {}", fmt::join(words, " "));
    }
  }
  return notes;
}

}  // namespace rc4000::verify
