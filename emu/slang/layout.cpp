#include "emu/slang/layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/slang/mistake.hpp"

namespace rc4000::slang {
namespace {

constexpr std::int32_t least_byte = -2048;
constexpr std::int32_t greatest_byte = 4095;

bool lies_before(const AssembledWord& a, const AssembledWord& b) {
  return a.address < b.address;
}

/// How far a byte lies from the right end of its word.
int shift_of_byte(std::size_t byte) {
  return byte % 2 == 0 ? 12 : 0;
}

}  // namespace

void Layout::move_to(Address address) {
  k_ = address.byte();
  last_item_.reset();
}

void Layout::begin_item() {
  last_item_ = {pieces_.size(), k_};
}

void Layout::add_word(Value value, Position position) {
  add({.kind = Kind::word, .position = position, .value = value}, 2);
}

void Layout::add_byte(Value value, Position position) {
  add({.kind = Kind::byte, .position = position, .value = value}, 1);
}

void Layout::add_instruction(const Instruction& fields, Value displacement, Position position) {
  add({.kind = Kind::instruction,
       .position = position,
       .value = displacement,
       .bits = fields.encode()},
      2);
}

void Layout::repeat(std::int32_t copies, Position position) {
  if (!last_item_) {
    reporter_.error(position, "r. has nothing to repeat", "it follows an item, as in 0, r.10");
    return;
  }
  const Item item = *last_item_;
  last_item_.reset();
  const auto period = static_cast<std::int32_t>(k_ - item.address);
  if (copies == 0) {
    pieces_.resize(item.first_piece);
    k_ = item.address;
  } else if (copies > 1 && period > 0) {
    add({.kind = Kind::copies, .position = position, .period = period},
        std::int64_t{period} * (copies - 1));
  }
}

void Layout::finish(const Values& values, Assembly& assembly) {
  for (Piece& piece : pieces_) {
    if (const std::optional<Word> value = values.settled(piece.value)) resolve(piece, *value);
  }
  if (reporter_.failed() || pieces_.empty()) return;
  assembly.words = empty_words();
  fill(assembly.words);
  assembly.start = Address(pieces_.front().address.byte() / 2 * 2);
  assembly.end = assembly.words.back().address + 2;
}

void Layout::add(Piece piece, std::int64_t size) {
  if (k_ + size > limits::bytes) {
    throw GiveUp{piece.position,
                 fmt::format("this reaches address {}, but the largest store ends at {}",
                             k_ + size - 1, limits::bytes - 1)};
  }
  if (total_ + size > 2 * most_words_) {
    throw GiveUp{piece.position,
                 fmt::format("the text assembles more than the limit of {} words", most_words_)};
  }
  piece.address = k();
  piece.size = static_cast<std::int32_t>(size);
  pieces_.push_back(piece);
  k_ += size;
  total_ += size;
}

/// Puts a piece's final value into its bits, and checks that it fits. Twelve bits may be written
/// with or without a sign, so a byte takes -2048 to 4095.
void Layout::resolve(Piece& piece, Word value) {
  const std::int32_t number = value.value();
  const bool fits_a_byte = number >= least_byte && number <= greatest_byte;
  if (piece.kind != Kind::instruction) {
    piece.bits = value;
    if (piece.kind == Kind::byte && !fits_a_byte) {
      reporter_.error(piece.position, fmt::format("{} does not fit in a byte", number),
                      "a byte holds -2048 to 4095; w. selects words");
    }
    return;
  }

  Instruction instruction = Instruction::decode(piece.bits);
  instruction.displacement = number;
  piece.bits = instruction.encode();
  // The machine reads a displacement of 2048 to 4095 as negative. That may be meant in a bit
  // pattern such as 1<11, but a relative address would point the wrong way, and is an error.
  const bool is_monitor_call = instruction.opcode == Opcode::jd;  // It is written jd 1<11+n.
  if (!fits_a_byte || (instruction.relative && number > Instruction::max_displacement)) {
    reporter_.error(piece.position,
                    fmt::format("the displacement {} is outside -2048 to 2047", number),
                    "put the value in a word nearby, or add part of it with am");
  } else if (number > Instruction::max_displacement + 1 && !is_monitor_call) {
    reporter_.warning(piece.position,
                      fmt::format("the displacement {} acts as {}", number, number - 4096),
                      "the machine extends the sign of its 12 bits");
  }
}

/// A zero for each word that some piece touches, by rising address.
std::vector<AssembledWord> Layout::empty_words() const {
  std::vector<AssembledWord> words;
  words.reserve(static_cast<std::size_t>(total_ / 2 + 1));
  for (const Piece& piece : pieces_) {
    const std::uint32_t end = piece.address.byte() + piece.size;
    for (std::uint32_t byte = piece.address.word_index() * 2; byte < end; byte += 2) {
      if (words.empty() || words.back().address.byte() != byte) words.push_back({Address(byte)});
    }
  }
  if (!std::is_sorted(words.begin(), words.end(), lies_before)) {
    std::sort(words.begin(), words.end(), lies_before);
    const auto same = [](const auto& a, const auto& b) { return a.address == b.address; };
    words.erase(std::unique(words.begin(), words.end(), same), words.end());
  }
  return words;
}

/// Copies the pieces into the words a byte at a time, in the order of the text, since in `h.` mode
/// a word can lie across two words of the store. `byte` is not an address: bytes 2n and 2n + 1 are
/// the halves of words[n]. After `k=` a piece may overwrite an earlier one, which gives one warning
/// for each unbroken stretch.
void Layout::fill(std::vector<AssembledWord>& words) {
  std::vector<bool> filled(words.size() * 2);
  bool overwriting = false;
  for (const Piece& piece : pieces_) {
    const AssembledWord wanted{Address(piece.address.word_index() * 2)};
    const auto found = std::lower_bound(words.begin(), words.end(), wanted, lies_before);
    std::size_t byte = (found - words.begin()) * 2 + piece.address.byte() % 2;

    for (std::int32_t left = piece.size; left > 0; --left, ++byte) {
      std::uint32_t bits = piece.bits.bits() >> (left == 2 ? 12 : 0);
      if (piece.kind == Kind::copies) {
        const std::size_t original = byte - piece.period;
        bits = words[original / 2].word.bits() >> shift_of_byte(original);
      }
      AssembledWord& word = words[byte / 2];
      if (filled[byte] && !overwriting) {
        reporter_.warning(piece.position,
                          fmt::format("this replaces what line {} put at address {}", word.line,
                                      word.address.byte() + byte % 2));
      }
      overwriting = filled[byte];
      filled[byte] = true;
      if (overwriting || !filled[byte ^ 1]) word.line = piece.position.line;
      const int shift = shift_of_byte(byte);
      word.word = Word((word.word.bits() & ~(0xfffU << shift)) | (bits & 0xfff) << shift);
    }
  }
}

}  // namespace rc4000::slang
