// Tapes as archives hold them, made from seeds: labels, tears, odd parity, and turned tapes.
#include "emu/tape/recovery.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "emu/tape/input.hpp"
#include "emu/tape/loader.hpp"
#include "emu/tape/summary.hpp"
#include "emu/tape/text_tape.hpp"

namespace rc4000::tape {
namespace {

class Archive {
 public:
  explicit Archive(unsigned seed) : random_(seed) {}

  unsigned below(unsigned limit) { return random_() % limit; }

  std::string text() {
    const char* const words[] = {"begin ", "integer i;\n", "x:= 12.5", "Write(out, ",
                                 "end\n",  "- 3 ",         "1970\n"};
    std::string result = "comment of a tape;\n";
    for (unsigned n = 3 + below(40); n > 0; --n) result += words[below(std::size(words))];
    return result + "\n";
  }

  Frames program() {
    std::vector<Word> words(1 + below(50));
    for (Word& word : words) word = Word(below(1 << 24));
    return punch_self_loading({{{Address(64), words}}, Address(64)});
  }

  /// Letters of a font of 5 to 8 tracks that is made up on the spot, or a tear.
  Frames label_or_tear() {
    if (below(3) == 0) return {0xff, 0xfe, 0xf8, 0xe0, 0x80};
    Frames frames(below(30), blank);
    const unsigned patterns = (1U << (5 + below(4))) - 1;
    for (unsigned letters = 4 + below(20); letters > 0; --letters) {
      for (unsigned n = 3 + below(4); n > 0; --n)
        frames.push_back(static_cast<Frame>(1 + below(patterns)));
      frames.insert(frames.end(), 1 + below(2), blank);
    }
    return frames;
  }

  /// The tape with at least one thing wrong with it.
  Frames spoil(const Frames& tape) {
    const unsigned ways = 1 + below(7);
    Frames frames = (ways & 1) != 0 ? label_or_tear() : Frames{};
    frames.insert(frames.end(), 10 + below(60), blank);
    frames.insert(frames.end(), tape.begin(), tape.end());
    frames.insert(frames.end(), 10 + below(60), blank);
    return Recovery{.upside_down = (ways & 2) != 0, .backwards = (ways & 4) != 0}.turn(frames);
  }

  /// Seven bits and odd parity in track 5, as on GIER.
  Frames gier_binary() {
    Frames frames(below(50), blank);
    for (unsigned n = 100 + below(3000); n > 0; --n) {
      const unsigned bits = below(3) == 0 ? 0 : below(64);
      const auto frame = static_cast<Frame>((bits & 0x0f) | (bits & 0x30) << 1);
      frames.push_back(has_odd_parity(frame) ? frame : frame | 0x10);
    }
    return frames;
  }

 private:
  std::mt19937 random_;
};

Frames in_odd_parity(Frames frames) {
  for (Frame& frame : frames) frame ^= parity_hole;
  return frames;
}

TEST(Recovery, GivesBackTheTextOrTheProgram) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Archive archive(seed);
    const Source text{"t", archive.text()};
    const Frames iso = punch_iso(text).frames;
    for (const Frames& tape : {iso, in_odd_parity(iso), punch_flexowriter(text)}) {
      const Frames spoilt = archive.spoil(tape);
      const std::optional<Recovery> plan = plan_recovery(spoilt);
      ASSERT_TRUE(plan);
      EXPECT_EQ(
          read_input("t", as_octets(plan->apply(spoilt)), {.format = plan->format}).source.text,
          text.text);
    }
    const Frames program = archive.program();
    const Frames spoilt = archive.spoil(program);
    const std::optional<Recovery> plan = plan_recovery(spoilt);
    ASSERT_TRUE(plan);
    EXPECT_EQ(prepare_boot("t", plan->apply(spoilt)).image, prepare_boot("t", program).image);
  }
}

TEST(Recovery, LeavesSoundTapesAloneAndDamageInPlace) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Archive archive(seed);
    const Source text{"t", archive.text()};
    for (Frames tape : {punch_iso(text).frames, punch_flexowriter(text), archive.program()}) {
      tape.insert(tape.begin() + 12, 20, blank);
      tape.insert(tape.begin(), archive.below(30), blank);
      EXPECT_FALSE(plan_recovery(tape));
      const auto first = std::find_if_not(tape.begin(), tape.end(), is_feed);
      first[archive.below(12)] ^= 1 << archive.below(8);
      EXPECT_FALSE(plan_recovery(tape));
    }
  }
}

TEST(Recovery, PassesOverATornEndWhenTheTextHasNoEndCode) {
  Frames tape = punch_iso({"t", "begin write(out, 1) end\n"}).frames;
  tape.back() = blank;
  tape.insert(tape.end(), {0, 0, 0, 0, 0, 0, 0x01, 0x07, 0x1f, 0x7f});
  const std::optional<Recovery> plan = plan_recovery(tape);
  ASSERT_TRUE(plan);
  EXPECT_EQ(read_input("t", as_octets(plan->apply(tape))).source.text, "begin write(out, 1) end\n");
}

TEST(Recovery, PassesOverLettersAndTearsThatLookLikeSomethingElse) {
  const Source text{"t", "3\n1.5, 2.25, -7\n12 14 1970\n"};
  const Frames iso = punch_iso(text).frames;
  Frames odd_without_em = in_odd_parity(iso);  // Every frame of it is a good binary frame.
  odd_without_em.pop_back();
  const Frames heads[] = {{0x7f, 0x08, 0x08, 0x08, 0x7f},   // H
                          {0x7f, 0x40, 0x40, 0x40, 0x40},   // L
                          {0x41, 0x7f, 0x41},               // I
                          {0x01, 0x01, 0xef, 0x01, 0x01},   // T
                          {0xfc, 0x22, 0x22, 0x22, 0xfc},   // A
                          {0xff, 0xfe, 0xf8, 0xe0, 0x80}};  // A tear that starts as UTF-16 does.
  for (const Frames& head : heads) {
    for (const Frames& tape : {iso, odd_without_em, punch_flexowriter(text)}) {
      Frames frames = head;
      frames.insert(frames.end(), 4, blank);
      frames.insert(frames.end(), tape.begin(), tape.end());
      SCOPED_TRACE(::testing::PrintToString(frames));
      const std::optional<Recovery> plan = plan_recovery(frames);
      ASSERT_TRUE(plan);
      EXPECT_EQ(
          read_input("t", as_octets(plan->apply(frames)), {.format = plan->format}).source.text,
          text.text);
    }
  }
}

TEST(Recovery, KeepsAShortPieceOfDataThatHasAStrokeAndABar) {
  for (const std::string_view piece : {"1000 \x7f", "5   6\x7f ", "y=1000 "}) {
    Frames tape(40, blank);
    for (const char code : piece) {
      const auto frame = static_cast<Frame>(code);
      tape.push_back(has_odd_parity(frame) ? frame | parity_hole : frame);
    }
    const Frames rest = punch_iso({"t", "7 8 9\n10 11 12\n"}).frames;
    tape.insert(tape.end(), 30, blank);
    tape.insert(tape.end(), rest.begin(), rest.end());
    EXPECT_FALSE(plan_recovery(tape)) << piece;
  }
}

TEST(Recovery, KeepsAShortTextThatStandsBeforeALongLabel) {
  const Source text{"t", "3\n1.5, 2.25, -7\n12 14 1970\n0.001 4 8\n"};
  Frames tape = in_odd_parity(punch_iso(text).frames);
  for (int letter = 0; letter < 20; ++letter) {
    tape.insert(tape.end(), letter % 10 == 0 ? 6 : 1, blank);
    tape.insert(tape.end(), {0x7f, 0x09, 0x09, 0x09, 0x06});  // P
  }
  const std::optional<Recovery> plan = plan_recovery(tape);
  ASSERT_TRUE(plan);
  EXPECT_EQ(read_input("t", as_octets(plan->apply(tape))).source.text, text.text);
}

TEST(Recovery, TellsWordsFromLettersAndFromText) {
  // An L of eight tracks has four frames that make the word 0, which does not change the sum.
  Frames labelled = {0xff, 0x80, 0x80, 0x80, 0x80, blank};
  const Frames program = Archive(1).program();
  labelled.insert(labelled.end(), program.begin(), program.end());
  EXPECT_EQ(plan_recovery(labelled).value_or(Recovery{}).head, 5U);
  // Two words and their sum, which would read as `?%$/)64J` in odd parity.
  EXPECT_FALSE(plan_recovery(Frames{0xbf, 0x80, 0x25, 0xa4, 0x2f, 0x29, 0xb6, 0x34, 0x4a}));
}

TEST(Format, IsNotNamedForAnotherMachinesBinaryTape) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    const Frames tape = Archive(seed).gier_binary();
    EXPECT_FALSE(plan_recovery(tape)) << seed;
    EXPECT_THAT(describe_contents(as_octets(tape)),
                ::testing::AllOf(::testing::HasSubstr("odd parity"),
                                 ::testing::HasSubstr(std::to_string(tape.size()) + " frames")))
        << seed;
  }
}

TEST(Flexowriter, TheFrameAfterCode61IsACheckSum) {
  Frames line = punch_flexowriter({"t", "one line of text\n"});
  line.pop_back();
  for (int sum = 0; sum < 128; ++sum) {
    Frames tape = line;
    tape.insert(tape.end(), {0x6d, with_odd_parity(sum)});
    tape.insert(tape.end(), line.begin(), line.end());
    EXPECT_EQ(read_input("t", as_octets(tape)).source.text, "one line of text\none line of text\n")
        << sum;
  }
}

TEST(Boot, NotesASecondProgram) {
  Frames tape = Archive(1).program();
  EXPECT_TRUE(prepare_boot("t", tape).warnings.empty());
  const Frames second = Archive(2).program();
  tape.insert(tape.end(), 30, blank);
  tape.insert(tape.end(), second.begin(), second.end());
  EXPECT_THAT(prepare_boot("t", tape).warnings.at(0).message, ::testing::HasSubstr("second"));
  tape.insert(tape.end() - std::ssize(second) - 1, with_even_parity(25));  // The first one's EM.
  EXPECT_THAT(summarise("t", as_octets(tape)).facts.back().value, ::testing::HasSubstr("second"));
}

}  // namespace
}  // namespace rc4000::tape
