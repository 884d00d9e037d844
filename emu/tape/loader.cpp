// The autoload key reads one word into w0 and executes it. Three words make a loop there:
//
//   w0: aw 2    read the next instruction into w1
//   w1: aw 4    the first time round; later `aw address` loads a word, and `jl start` leaves
//   w2: jl 0
//
// An address beyond the reach of a displacement is first loaded into w3, the spare register.
#include "emu/tape/loader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "emu/instruction.hpp"
#include "emu/tape/binary.hpp"

namespace rc4000::tape {
namespace {

constexpr int w3_address = 6;
/// Sets the text apart from the sum frame, so that neither can pass for the other when damaged.
constexpr std::size_t gap_before_text = 8;

constexpr Word loader_word(Opcode opcode, int displacement, int index_register = 0) {
  return Instruction{.opcode = opcode, .x = index_register, .displacement = displacement}.encode();
}

constexpr std::array<Word, bootstrap_size> bootstrap = {
    loader_word(Opcode::aw, 2), loader_word(Opcode::aw, 4), loader_word(Opcode::jl, 0)};

class LoaderWriter {
 public:
  void load(Address address, Word word) {
    instruct(Opcode::aw, address);
    words_.push_back(word);
  }

  std::vector<Word> finish(Address start) {
    instruct(Opcode::jl, start);
    return std::move(words_);
  }

 private:
  void instruct(Opcode opcode, Address address) {
    const auto within_reach = [address](Address base) {
      return address >= base && address - base <= Instruction::max_displacement;
    };
    if (within_reach(Address(0))) {
      words_.push_back(loader_word(opcode, address - Address(0)));
      return;
    }
    if (!within_reach(w3_)) {
      w3_ = address;
      words_.push_back(loader_word(Opcode::aw, w3_address));
      words_.emplace_back(w3_.byte());
    }
    words_.push_back(loader_word(opcode, address - w3_, 3));
  }

  std::vector<Word> words_{bootstrap.begin(), bootstrap.end()};
  Address w3_;
};

/// The word address that an instruction in w1 names, unless it depends on more than w3.
std::optional<Address> loader_address(const Instruction& instruction, std::optional<Word> w3) {
  if (instruction.relative) return std::nullopt;
  Address address(instruction.displacement);
  if (instruction.x != 0) {
    if (instruction.x != 3 || !w3) return std::nullopt;
    address = address + w3->bits();
  }
  if (instruction.indirect) {
    if (address != Address(w3_address) || !w3) return std::nullopt;
    address = Address(*w3);
  }
  return Address(2 * address.word_index());
}

}  // namespace

std::size_t LoadImage::store_needed() const {
  std::size_t words = start.word_index() + 1;
  for (const WordRun& run : runs) {
    words = std::max(words, run.address.word_index() + run.words.size());
  }
  return words;
}

void check_within_store(const WordRun& run) {
  if (run.address.word_index() + run.words.size() > largest_store) {
    throw InputError(fmt::format("{} words at address {} would pass the end of the largest store",
                                 run.words.size(), run.address.byte()));
  }
}

// The whole program is one segment: the three words of the loop, an `aw` before each word to load,
// and `jl start`. Any text follows after a gap.
Frames punch_self_loading(const LoadImage& image, FrameSpan text) {
  LoaderWriter writer;
  for (const WordRun& run : image.runs) {
    if (!run.words.empty() && run.address < first_loadable_address) {
      throw InputError(fmt::format(
          "a word at address {} would overwrite the tape's loader, which runs in w0-w3 at "
          "addresses 0 to 7; start at 8 or above, or make a core image",
          run.address.byte()));
    }
    check_within_store(run);
    Address address = run.address;
    for (const Word word : run.words) {
      writer.load(address, word);
      address = address + 2;
    }
  }
  Frames frames = punch_segment(writer.finish(image.start));
  if (!text.empty()) {
    frames.insert(frames.end(), gap_before_text, blank);
    frames.insert(frames.end(), text.begin(), text.end());
  }
  return frames;
}

// Follows the words as the machine would: each is an instruction for w1, and an `aw` takes the word
// after it as its data.
std::optional<Loader> read_loader(std::span<const Word> words) {
  if (words.size() < bootstrap.size() ||
      !std::equal(bootstrap.begin(), bootstrap.end(), words.begin())) {
    return std::nullopt;
  }
  Loader loader{.word_count = words.size(), .complete = false};
  std::vector<WordRun>& runs = loader.image.runs;
  std::optional<Word> w3;
  for (std::size_t i = bootstrap.size(); i < words.size(); i += 2) {
    const Instruction instruction = Instruction::decode(words[i]);
    const std::optional<Address> address = loader_address(instruction, w3);
    // Anything that changes the loop, or jumps back into it, is a bootstrap of another kind.
    if (!address || *address < Address(w3_address)) return std::nullopt;
    if (instruction.opcode == Opcode::jl || instruction.opcode == Opcode::jd ||
        instruction.opcode == Opcode::je) {
      if (*address < first_loadable_address) return std::nullopt;
      return Loader{{std::move(runs), *address}, i + 1, true};
    }
    if (instruction.opcode != Opcode::aw) return std::nullopt;
    if (i + 1 == words.size()) break;
    if (*address == Address(w3_address)) {
      w3 = words[i + 1];
      continue;
    }
    if (runs.empty() || runs.back().address + 2 * runs.back().words.size() != *address) {
      runs.push_back({*address, {}});
    }
    runs.back().words.push_back(words[i + 1]);
  }
  return loader;
}

std::optional<std::size_t> find_bootstrap(FrameSpan frames) {
  Frames wanted = punch_segment(bootstrap);
  wanted.pop_back();  // the sum frame
  const std::size_t index = as_octets(frames).find(as_octets(wanted));
  return index == std::string_view::npos ? std::nullopt : std::optional(index);
}

// The loader's words get odd parity, and whatever follows them is taken for text and gets even.
std::optional<Frames> restore_loader_parity(FrameSpan frames) {
  // Without parity a zero frame looks like leader, so find the bootstrap by the 2 of `aw 2`.
  const auto in_leader = [](Frame frame) { return is_feed(frame & 0x7f); };
  const std::size_t two =
      std::find_if_not(frames.begin(), frames.end(), in_leader) - frames.begin();
  const Frames expected = punch_segment(bootstrap);
  const std::size_t length = bootstrap.size() * frames_per_word;
  if (two < frames_per_word - 1) return std::nullopt;
  const std::size_t first = two - (frames_per_word - 1);
  if (frames.size() - first < length) return std::nullopt;
  const Frame track = frames[first] & parity_hole;
  for (std::size_t i = 0; i < length; ++i) {
    if (frames[first + i] != ((expected[i] & 0x7f) | track)) return std::nullopt;
  }

  Frames restored(frames.size(), blank);
  std::size_t end = first;
  for (; end < frames.size() && (frames[end] & sum_hole) == 0; ++end) {
    restored[end] = with_odd_parity(frames[end]);
  }
  const std::vector<Word> words = read_binary(restored).segments.front().words;
  const std::optional<Loader> loader = read_loader(words);
  if (!loader) return std::nullopt;
  std::size_t text = first + loader->word_count * frames_per_word;
  if (text == end && end < frames.size()) {
    // Directly after `jl start`: the sum if it fits or stands alone, else the first of a text.
    const Frame sum = with_odd_parity(frames[end]);
    const bool alone = end + 1 == frames.size() || (frames[end + 1] & 0x7f) == 0;
    if (alone || sum == sum_frame_of(words)) restored[text++] = sum;
  }
  for (; text < frames.size(); ++text) restored[text] = with_even_parity(frames[text]);
  return restored;
}

}  // namespace rc4000::tape
