#include "emu/slang/images.hpp"

#include <algorithm>

namespace rc4000::slang {

tape::LoadImage load_image(const Assembly& assembly) {
  tape::LoadImage image{{}, assembly.start.value_or(assembly.end)};
  Address next;
  for (const AssembledWord& word : assembly.words) {
    if (image.runs.empty() || word.address != next) image.runs.push_back({word.address, {}});
    image.runs.back().words.push_back(word.word);
    next = word.address + 2;
  }
  return image;
}

std::vector<AssembledWord> loaded_words(std::span<const tape::WordRun> runs) {
  std::vector<AssembledWord> words;
  for (const tape::WordRun& run : runs) {
    Address address(run.address.word_index() * 2);
    for (const Word word : run.words) {
      words.push_back({address, word});
      address = address + 2;
    }
  }
  const auto before = [](const auto& a, const auto& b) { return a.address < b.address; };
  const auto same = [](const auto& a, const auto& b) { return a.address == b.address; };
  if (!std::is_sorted(words.begin(), words.end(), before)) {
    std::stable_sort(words.begin(), words.end(), before);
  }
  // From the back, so that of two words for one address the later stays.
  words.erase(words.begin(), std::unique(words.rbegin(), words.rend(), same).base());
  return words;
}

}  // namespace rc4000::slang
