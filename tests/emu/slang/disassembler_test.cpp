#include "emu/slang/disassembler.hpp"

#include <gmock/gmock.h>

#include <random>
#include <set>

#include "emu/instruction.hpp"
#include "emu/slang/images.hpp"
#include "emu/tape/binary.hpp"
#include "emu/tape/core_image.hpp"
#include "tests/emu/slang/assemble_text.hpp"

namespace rc4000::slang {
namespace {

TEST(Disassembler, SpellsWordsAsTheyAreWritten) {
  for (const char* text : {"io w2 (114)", "al w1 x1-64", "jl. -6", "jl (x2+16)", "ds w3 x1+44",
                           "je (10)", "jl x3", "jl. w3 8", "rl w0 0", "aw 2", "-1", "-1572864"}) {
    EXPECT_EQ(disassemble(assemble_text(text).assembly.words.at(0).word), text);
  }
}

TEST(Disassembler, EveryCombinationOfFieldsAssemblesBack) {
  std::string text;
  std::vector<std::int32_t> words;
  for (int fields = 0; fields < 4096; ++fields) {
    for (const int displacement : {0, 1, 2047, 2048, 4095}) {
      const Word word(fields << 12 | displacement);
      words.push_back(word.value());
      text += disassemble(word) + '\n';
    }
  }
  const Assembled result = assemble_text(text);
  EXPECT_EQ(result.complaints(), "");
  EXPECT_TRUE(result.values() == words);
}

/// Random words, with stretches of equal ones.
std::vector<Word> random_words(std::mt19937& random) {
  std::vector<Word> words;
  for (auto count = 1 + random() % 40; count > 0; --count) {
    const Word word(random() >> (random() % 4 == 0 ? random() % 32 : 0));
    words.insert(words.end(), random() % 8 == 0 ? 1 + random() % 9 : 1, word);
  }
  return words;
}

tape::LoadImage reassembled(const tape::LoadImage& image) {
  const Assembled result = assemble_text(disassemble(loaded_words(image.runs), image.start), 64);
  EXPECT_EQ(result.complaints(), "");
  return load_image(result.assembly);
}

TEST(Disassembler, AnyCoreImageAssemblesBack) {
  std::mt19937 random(1969);
  for (int round = 0; round < 200; ++round) {
    const std::string octets = tape::write_core_image(random_words(random));
    const tape::LoadImage image{{{Address(0), tape::read_core_image("", octets)}}, Address(0)};
    ASSERT_EQ(tape::write_core_image(reassembled(image).runs), octets);
  }
}

TEST(Disassembler, AnyTapeAssemblesBackWithItsStart) {
  std::mt19937 random(1970);
  for (int round = 0; round < 200; ++round) {
    tape::LoadImage image;
    Address address = tape::first_loadable_address + 2 * (random() % 100);
    for (auto runs = 1 + random() % 4; runs > 0; --runs) {
      image.runs.push_back({address, random_words(random)});
      address =
          address + 2 * (image.runs.back().words.size() + 1 + random() % (1 << random() % 21));
    }
    const tape::WordRun& run = image.runs[random() % image.runs.size()];
    image.start = run.address + 2 * (random() % run.words.size());

    const tape::Frames frames = tape::punch_self_loading(image);
    const auto loader = tape::read_loader(tape::read_binary(frames).segments.at(0).words);
    ASSERT_TRUE(loader);
    ASSERT_EQ(tape::punch_self_loading(reassembled(loader->image)), frames);
  }
}

TEST(Disassembler, ShowsWhatWasLoadedLast) {
  const std::vector<tape::WordRun> runs = {{Address(100), {Word(015107772), Word(1)}},
                                           {Address(102), {Word(0x68690a)}},
                                           {Address(8), std::vector(5, Word(7))}};
  EXPECT_EQ(disassemble(loaded_words(runs), Address(100)),
            "s. w.                       ; address     octal\n"
            "k=100\n"
            "     jl. -6                 ;     100  15107772  -> 94\n"
            "     hs w0 (x2-1782)        ;     102  32064412  <:hi<10>:>\n"
            "k=8\n"
            "     7, r.5                 ;       8  00000007\n"
            "e.\n");
}

TEST(Explanation, SaysWhatAnInstructionDoes) {
  const std::pair<const char*, const char*> cases[] = {
      {"rl w1 x2+4", "Load w1 with the word at address w2 + 4."},
      {"al w1 x1-64", "Set w1 to w1 - 64."},
      {"jl. w3 -6", "Jump to address 94, leaving the return address in w3."},
      {"je (10)", "Enable interrupts and jump to the address held at address 10."},
      {"se w0 (x3)", "Skip the next instruction if w0 equals the word at address w3."},
      {"fa. w0 x1+8", "Add the real that ends at address w1 + 108 to the real in the pair w3-w0."},
      {"ls w2 -1", "Shift w2 logically 1 place to the right."},
      {"ad w1 x2", "Shift the pair w0-w1 arithmetically by w2, to the left if that is positive."},
      {"ci w1 0", "Convert the integer in w1 to a real in the pair w0-w1."},
      {"io w0 131", "Ask the typewriter to write the character in w0."},
      {"io w2 0", "Sense the tape reader, loading w2 with its status and data."},
      {"-1", "No instruction has the code 63, so this word causes interrupt 0."},
  };
  for (const auto& [text, sentence] : cases) {
    EXPECT_EQ(explain(assemble_text(text).assembly.words.at(0).word, Address(100)), sentence);
  }
  EXPECT_EQ(explain(Word(015107772)), "Jump to address here - 6.");
}

TEST(Explanation, EveryOpcodeHasASentenceOfItsOwn) {
  std::set<std::string> sentences;
  for (int code = 0; code < 64; ++code) {
    const std::string sentence = explain(Word(code << 18 | 0220004));
    EXPECT_THAT(sentence, testing::MatchesRegex("[A-Z][^{}]{10,}\\."));
    EXPECT_TRUE(sentences.insert(sentence).second) << sentence;
  }
}

}  // namespace
}  // namespace rc4000::slang
