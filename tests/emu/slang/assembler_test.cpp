// What correct texts assemble to.
#include <gmock/gmock.h>

#include "tests/emu/slang/assemble_text.hpp"

namespace rc4000::slang {
namespace {

using testing::ElementsAre;
using testing::Pair;

struct TextAndWords {
  const char* text;
  std::vector<std::int64_t> words;
};

void expect_words(const std::vector<TextAndWords>& cases) {
  for (const TextAndWords& one : cases) {
    SCOPED_TRACE(one.text);
    std::vector<std::int32_t> expected;
    expected.reserve(one.words.size());
    for (const std::int64_t word : one.words) expected.push_back(Word(word).value());
    const Assembled result = assemble_text(one.text);
    EXPECT_EQ(result.complaints(), "");
    EXPECT_EQ(result.values(), expected);
  }
}

TEST(Assembler, GivesTheKnownWordsOfTheMonitor) {
  expect_words({
      {"io w2 (114)", {001440162}},
      {"al w1 x1-64", {013217700}},
      {"jl. -6", {015107772}},
      {"jl (x2+16)", {015060020}},
      {"ds w3 x1+44", {067610054}},
      {"je (10)", {017040012}},
  });
}

TEST(Assembler, Instructions) {
  expect_words({
      {"jl", {015000000}},
      {"jl.", {015100000}},
      {"jl x3", {015030000}},
      {"jl (x3)", {015070000}},
      {"jl.w3 2, j l . w 3 2", {015700002, 015700002}},
      {"alw15", {013200005}},
      {"al w1 x2 5", {013220005}},
      {"sz w0 1<11, al w0 -2048, al w0 2047", {055004000, 013004000, 013003777}},
      {"rl w1 (:1+2:)*2", {024200006}},
      {"rl w1 ((:1+2:)*2)", {024240006}},
      {"al w1 x1-64+2", {013217702}},
      {"0, a0: jl. a0., jl a0., jl. a0", {0, 015100000, 015007776, 015100002}},
      {"rl. w1 (a0.), a0: 7", {024340002, 7}},
      {"kl w1 k, ks w1 k", {026200000, 063200002}},
  });
}

TEST(Assembler, TakesWhatTheMonitorsTextWrites) {
  expect_words({
      {"zl w1 x2+3, bz w1 x2+3", {023220003, 023220003}},
      {"el. w0 2, bl. w0 2", {002100002, 002100002}},
      {"jd 1<11+16", {016004020}},
      {"sl w3 (x1+4\nsl w3 (x1+4 ; comment\nsl w3 (x1+4, 1", {051650004, 051650004, 051650004, 1}},
      {"b. a0 w. a0: 5\ni.e. 6", {5, 6}},
      {"b.\nm. a message\n a1\nm. another\n c2, d0 w. c2: d0: a1: 7 e.", {7}},
      {"s. a1 m. on the same line\n c2\nh. c2: 1, 2 e.", {4098}},
  });
  const Assembled result = assemble_text("b.\nm. first\na0\nm. second\nw. a0: 0 e.");
  ASSERT_EQ(result.assembly.messages.size(), 2U);
  EXPECT_EQ(result.assembly.messages[1].text, "second");
}

TEST(Assembler, NumbersAndOperators) {
  expect_words({
      {"81 12 15", {811215}},
      {"2.11, 8.177, 2.1111 0000, 16.10", {3, 127, 240, 16}},
      {"16777215, -8388608, 8.7777 7777", {-1, Word::min, -1}},
      {"1+2*3, 2*1<3, 1<3+1, 7-2-1, 24/4/2", {7, 16, 9, 4, 3}},
      {"1+2 a. 6, 4 o. 3 a. 1, 1 o. 2+2", {2, 5, 5}},
      {"-1>1, (:-1:)>1, (:-1:)<12, 1<23-1", {0, Word::max, -4096, Word::max}},
      {"-7/2, 7/-2, 12/-2*3, 8<-1, 2--3", {-3, -3, -18, 4, 5}},
      {"1<24, 1<100, (:-1:)>24, 1<(:1<23:)", {0, 0, 0, 0}},
      {"( : ( :1+1: )*2 : )+1", {5}},
      {"−2×3,\u00a07\t1 ; ø €", {-6, 71}},
  });
}

TEST(Assembler, Names) {
  expect_words({
      {"a0=5, a0, a0=a0+1, a0", {5, 6}},
      {"a1-a0, a0: 0, a1:", {2, 0}},
      {"(:a1-a0:)>1+a2*2, a0: 0, 0, a1: a2=10", {22, 0, 0}},
      {"a0=a1+1, a1=a2*2, a0, a2=20", {41}},
      {"a0, a0=1, a0, a0=2, a0", {1, 1, 2}},  // A use ahead takes the first definition.
      {"a0=a1, a0=a0+1, a0, a1=4", {5}},
      {"a0=a1+1, a1=2, 7, r.a0", {7, 7, 7}},
      {"a0: 0, a0., a1., k., k, a1:", {0, -2, 6, 0, 8}},
      {"a0: a1: g 5 4: a0+a1+g54, a0=9, a0", {0, 9}},
      {"a7=3, a007", {3}},
  });
}

TEST(Assembler, Blocks) {
  expect_words({
      {"b. a1 w. a0=1, b. a0 w. a0=2, a0, a1 e. a0, a1=3 e.", {2, 3, 1}},
      {"b. a0 w. a0=1, b. a0 w. a0, a0=2 e. e.", {2}},
      {"b.a0 w. a0: a0 e. b.a0 w. a0: a0 e.", {0, 2}},
      {"s. k=100, a0, b1 w. a0: a0, b1=k, b1 e.", {100, 102}},
      {"s. a1,\n b1 ; more\n\n c1\n k=8, d1\nw. b1=1, c1=2, d1: b1+c1+d1 e.", {11}},
      {"c0=7\nb. a1\nc0\na0: a0\ne.", {7, 2}},
      {"b. a1, a0=4, a0 e.", {4}},
      {"c0=1, b. w. c0=c0+1 e. c0", {2}},
      {"b. w. c0 e. c0=3", {3}},
  });
}

TEST(Assembler, BytesRealsAndTexts) {
  expect_words({
      {"h. 1, 2, -1, 4095, -2048", {000010002, -1, 040000000}},
      {"h. 1 w. 2", {000010000, 2}},
      {"h. 1, a0: a0, a1., a1: 0", {000010001, 000010000}},
      {"h. 1 w. a0: a0", {000010000, 2}},
      {"h. al w1 x1-64, 1, 2, jl. a0., a0: 3", {013217700, 000010002, 015100002, 000030000}},
      {"f. 1, -.5, 0.1, '1", {0x400000, 1, 0x800000, 0xfff, 0x666666, 0x666ffd, 0x500000, 4}},
      {"f. 0, 1 00'-1 w. 1", {0, 0x800, 0x500000, 4, 1}},
      {"<:abc:>, <:ab c<10>:>", {0x616263, 0x616220, 0x630a00}},
      {"<::>, <:<0>:>, <:<255>:>", {0, 0xff0000}},
      {"<:;,<:>, <:<1::>, <:<>:>", {0x3b2c3c, 0x3c313a, 0x3c3e00}},
      {"<:æøÅ:>, <:a\nb:>", {0x7b7c5d, 0x610a62}},
      {"h. 1, <:abc:>", {0x001616, 0x263000}},
  });
}

TEST(Assembler, Repetition) {
  expect_words({
      {"5, r.3, 6", {5, 5, 5, 6}},
      {"5, r.1, 6, r.0, k", {5, 2}},
      {"h. 1, r.3", {000010001, 000010000}},
      {"a0., r.2, a0:", {4, 4}},
      {"f. 1, r.2", {0x400000, 1, 0x400000, 1}},
      {"<:abcd:>, r.2, <::>, r.9", {0x616263, 0x640000, 0x616263, 0x640000}},
      {"1, 0, r.(:8-k:)>1+1, k", {1, 0, 0, 0, 8}},
      {"h. 1, r.2 w. 2 r.2", {000010001, 2, 2}},
  });
}

TEST(Assembler, ConditionalAssembly) {
  expect_words({
      {"c.0, 1 z. c.-1, 2 z. 3", {1, 3}},
      {"c.-1 c.1, 1 z. 2 z. 3", {3}},
      {"c.1 c.-1, 1 z. 2 z. 3", {2, 3}},
      {"a0=1, c.a0-2, a0=5, z. a0", {1}},
      {"c.-1\n bz. w1 0, sz. w1 0, ac. w1 0, ic. 0, am. 0 z. 1", {1}},
      {"c.-1\n <:z.:> ; z.\n m. z.\n Any ? thing\n e. z. 1", {1}},
  });
}

TEST(Assembler, PlacesWordsWhereKSays) {
  const Assembly assembly = assemble_text("1\nk=200, 2\nk=12\nh. 3\n4", 64).assembly;
  ASSERT_EQ(assembly.words.size(), 3);
  const auto place = [&](int i) {
    return std::pair(static_cast<int>(assembly.words[i].address.byte()), assembly.words[i].line);
  };
  EXPECT_THAT((std::vector{place(0), place(1), place(2)}),
              ElementsAre(Pair(12, 4), Pair(64, 1), Pair(200, 2)));
  EXPECT_EQ(assembly.start, Address(64));
  EXPECT_EQ(assembly.end, Address(202));
}

TEST(Assembler, AnEmptyTextHasNoStart) {
  const Assembled result = assemble_text("; nothing\n", 64);
  EXPECT_EQ(result.complaints(), "");
  EXPECT_FALSE(result.assembly.start);
  EXPECT_EQ(result.assembly.end, Address(64));
}

TEST(Assembler, GivesTheOutermostNamesAndTheMessages) {
  const Assembly assembly =
      assemble_text("c0=1\ns. e12 w. e1=e12+1, b. a0 w. a0: 0 e.\nm. blå; grød, z. \ne12: e.", 64)
          .assembly;
  EXPECT_THAT(assembly.names,
              ElementsAre(Pair("c0", Word(1)), Pair("e1", Word(67)), Pair("e12", Word(66))));
  ASSERT_EQ(assembly.messages.size(), 1);
  EXPECT_EQ(assembly.messages[0].line, 3);
  EXPECT_EQ(assembly.messages[0].text, "blå; grød, z.");
}

TEST(Listing, ShowsWordsBesideTheirLinesUnlessTurnedOff) {
  const Source source{"", "b. a10 w.\na10: jl. -6, 1\n\nd.\n2\nl.\na2: 0, r.100\ne.\n"};
  Diagnostics diagnostics;
  EXPECT_EQ(listing(source, assemble(source, {Address(64)}, diagnostics)),
            " address     octal   line\n"
            "                        1  b. a10 w.\n"
            "      64  15107772      2  a10: jl. -6, 1\n"
            "      66  00000001\n"
            "                        3\n"
            "                        4  d.\n"
            "                        6  l.\n"
            "      70  00000000      7  a2: 0, r.100\n"
            "          and 99 more\n"
            "                        8  e.\n"
            "\n"
            "      a2 = 70\n"
            "     a10 = 64\n");
}

}  // namespace
}  // namespace rc4000::slang
