#include "emu/tape/core_image.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace rc4000::tape {
namespace {

constexpr std::size_t octets_per_word = 3;

}  // namespace

std::string write_core_image(std::span<const Word> words) {
  std::string octets;
  octets.reserve(words.size() * octets_per_word);
  for (const Word word : words) {
    for (const int shift : {16, 8, 0}) octets += static_cast<char>(word.bits() >> shift);
  }
  return octets;
}

std::string write_core_image(const std::vector<WordRun>& runs) {
  std::vector<Word> store;
  for (const WordRun& run : runs) {
    if (run.words.empty()) continue;
    check_within_store(run);
    const std::size_t first = run.address.word_index();
    store.resize(std::max(store.size(), first + run.words.size()));
    std::copy(run.words.begin(), run.words.end(), store.data() + first);
  }
  return write_core_image(store);
}

// A core image has no header or sum, so only its length can be checked. Each three octets then make
// a word, the high octet first.
std::vector<Word> read_core_image(const std::string& name, std::string_view octets) {
  if (octets.empty()) throw InputError(fmt::format("{}: the core image is empty", name));
  if (octets.size() % octets_per_word != 0) {
    throw InputError(fmt::format(
        "{}: a core image has three octets to a word, but this file's {} end inside the word at "
        "address {}",
        name, octets.size(), octets.size() / octets_per_word * 2));
  }
  if (octets.size() / octets_per_word > largest_store) {
    throw InputError(fmt::format("{}: the core image has {} words, and the largest store holds {}",
                                 name, octets.size() / octets_per_word, largest_store));
  }
  const FrameSpan frames = as_frames(octets);
  std::vector<Word> words;
  words.reserve(frames.size() / octets_per_word);
  for (std::size_t i = 0; i < frames.size(); i += octets_per_word) {
    words.emplace_back(frames[i] << 16 | frames[i + 1] << 8 | frames[i + 2]);
  }
  return words;
}

}  // namespace rc4000::tape
