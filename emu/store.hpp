#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "emu/word.hpp"

namespace rc4000 {

/// The core store, by word index. Its first four words are the working registers.
class Store {
 public:
  Store() = default;
  explicit Store(std::uint32_t size) : words_(size) {}

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(words_.size()); }
  [[nodiscard]] bool has(Address address) const { return address.word_index() < words_.size(); }
  Word& operator[](std::uint32_t index) { return words_[index]; }
  const Word& operator[](std::uint32_t index) const { return words_[index]; }

  /// The word's 3-bit protection key.
  [[nodiscard]] int key(std::uint32_t index) const {
    return index < keys_.size() ? keys_[index] : 0;
  }
  /// From this index on, every key is 0.
  [[nodiscard]] std::uint32_t keyed_size() const {
    return static_cast<std::uint32_t>(keys_.size());
  }
  void set_key(std::uint32_t index, int key) {
    if (key == this->key(index)) return;
    if (index >= keys_.size()) keys_.resize(index + 1);
    keys_[index] = static_cast<std::uint8_t>(key);
  }

  bool operator==(const Store& other) const {
    for (std::uint32_t index = std::max(keyed_size(), other.keyed_size()); index-- > 0;) {
      if (key(index) != other.key(index)) return false;
    }
    return words_ == other.words_;
  }

 private:
  std::vector<Word> words_;
  std::vector<std::uint8_t> keys_;  ///< Only as far as keys have been set: most programs set none.
};

}  // namespace rc4000
