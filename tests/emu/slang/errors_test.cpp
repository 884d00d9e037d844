// What wrong texts give, and the limits.
#include <gmock/gmock.h>

#include "tests/emu/slang/assemble_text.hpp"

namespace rc4000::slang {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

std::string times(int count, const std::string& text) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

TEST(AssemblerErrors, EachMistakeGivesOneErrorAtItsPlace) {
  const std::pair<const char*, const char*> cases[] = {
      {"0\n  jl. a7., a7", "2:7 a7 is never defined"},
      {"b. a1 w. a2: jl. a2. e.", "1:10 a2 is not declared"},
      {"b. a1 w. b. a1 w. a0: e. a0 e.", "1:26 a0 is never defined"},
      {"a0: 0\na0: 0", "2:1 a0 is already a label, in line 1"},
      {"a0=a0+1", "1:4 a0 is defined in terms of itself"},
      {"a0=a1+1, a1=a0*2, a0, a1", "1:4 a1 is defined in terms of itself"},
      {"c. a0, 1 z. a0=1", "1:4 c. needs a value here, but a0 is not defined yet"},
      {"0, r.a0+1, a0=1", "1:6 r. needs a value here, but a0 is not defined yet"},
      {"a1=a0, k=a1, a0=1", "1:10 k= needs a value here, but a0 is not defined yet"},
      {"a0=1+, al w1 5000/a0, 0, r.a0", "1:6 expected a number or a name"},
      {"1/0", "1:2 division by zero"},
      {"1/a0, a0=0", "1:2 division by zero"},
      {"16777216", "1:1 this number does not fit in a word"},
      {"0, r. 99999999", "1:7 this number does not fit in a word"},
      {"2.102", "1:3 radix 2 has no digit 2"},
      {"1.5", "1:1 1 cannot be a radix"},
      {"jl. 6.", "1:7 expected digits after the radix"},
      {"al w1 4096", "1:7 the displacement 4096 is outside -2048 to 2047"},
      {"al w1 x2-2049", "1:9 the displacement -2049 is outside -2048 to 2047"},
      {"jl. a0., 0, r.1023, a0:", "1:5 the displacement 2048 is outside -2048 to 2047"},
      {"h. 4096", "1:4 4096 does not fit in a byte"},
      {"h. a0, a0=-2049", "1:4 -2049 does not fit in a byte"},
      {"al w4 1", "1:4 there is no register w4"},
      {"al w1 x0+1", "1:7 there is no register x0"},
      {"al x1 w1", "1:7 expected a number or a name"},
      {"rl w1 (x2+2:", "1:12 expected ) to end the indirect address"},
      {"rl w1 (2)+1", "1:10 expected a comma or a new line"},
      {"al w1 1 al w2 2", "1:9 expected a comma or a new line"},
      {"(:1+2", "1:6 expected an operator or :)"},
      {"1+--2", "1:4 expected a number or a name"},
      {"xy w1 0", "1:1 'xy' is neither an instruction nor a name"},
      {"jl. done.", "1:5 'done' is neither an instruction nor a name"},
      {"al: 0", "1:1 an instruction cannot be a name"},
      {"AL W1 0", "1:1 'A' (U+0041) has no meaning here"},
      {"<:ø:>, €", "1:8 '€' (U+20AC) has no meaning here"},
      {"k1=0", "1:1 k is the current address and takes no index"},
      {"a100000", "1:1 the index of a name is at most 99999"},
      {"0, <:abc\ndef", "1:4 this text has no end"},
      {"<:a<256>:>", "1:4 the number of a character is at most 255"},
      {"<:café:>", "1:6 the ISO code has no 'é' (U+00E9)"},
      {"f. 1e-8", "1:5 the letter e stands alone"},
      {"f. a0", "1:4 expected a real"},
      {"f. 1.2.3", "1:4 this is not a real"},
      {"f. 1'700", "1:4 this number is outside the range of reals"},
      {"r.3", "1:1 r. has nothing to repeat"},
      {"0, k=8, r.3", "1:9 r. has nothing to repeat"},
      {"0, r.-1", "1:6 the count of r. must be from 0 to 8388607"},
      {"0\nb. a1 w. 0", "2:1 this block is never closed"},
      {"0 e.", "1:3 e. has no block to close"},
      {"c.1, 0", "1:1 this c. is never ended"},
      {"b. a0 w. a0, c.-1, a0: e.", "1:14 this c. is never ended"},
      {"z.", "1:1 z. has no c. to end"},
      {"j.", "1:1 there is no directive j."},
      {"k=16777214, 0, 0",
       "1:16 this reaches address 16777217, but the largest store ends at 16777215"},
      {"<:abcd:>, r.8000000",
       "1:11 this reaches address 31999999, but the largest store ends at 16777215"},
      {"0, r.5000000, k=0, 0, r.5000000",
       "1:23 the text assembles more than the limit of 8388608 words"},
  };
  for (const auto& [text, complaint] : cases) {
    const Assembled result = assemble_text(text);
    EXPECT_EQ(result.complaints(), complaint) << text;
    EXPECT_TRUE(result.assembly.words.empty()) << text;
  }
}

TEST(AssemblerErrors, WarningsLeaveTheWords) {
  const std::tuple<const char*, const char*, std::vector<std::int32_t>> cases[] = {
      {"al w0 4095", "1:7 warning: the displacement 4095 acts as -1", {013007777}},
      {"4096*4097", "1:5 warning: the product 16781312 does not fit in a word", {4096}},
      {"1, 2, 3\nk=2, 4, 5", "2:6 warning: this replaces what line 1 put at address 2", {1, 4, 5}},
      {"h. 0, al w0 1", "1:7 warning: this instruction lies across two words", {01300, 010000}},
  };
  for (const auto& [text, complaint, words] : cases) {
    const Assembled result = assemble_text(text);
    EXPECT_EQ(result.complaints(), complaint);
    EXPECT_EQ(result.values(), words);
  }
}

TEST(AssemblerErrors, SeveralComeInTheOrderOfTheText) {
  EXPECT_EQ(assemble_text("b. a1 w.\njl. a1.\nal w5 0, h. 5000\nal w1 + e.").complaints(),
            "2:5 a1 is never defined\n"
            "3:4 there is no register w5\n"
            "3:13 5000 does not fit in a byte\n"
            "4:9 expected a number or a name");
}

TEST(AssemblerErrors, LinesCountFromTheSourcesFirst) {
  Diagnostics diagnostics;
  assemble({"job", "0\n al w1 ?\n", 10}, {}, diagnostics);
  ASSERT_EQ(diagnostics.size(), 1);
  EXPECT_EQ(render(diagnostics[0]),
            "job:11:8: error: '?' (U+003F) has no meaning here\n"
            "   al w1 ?\n"
            "         ^\n");
}

TEST(AssemblerLimits, ErrorsAndWarningsAreCapped) {
  const Assembled errors = assemble_text(times(1000, "?\n"));
  EXPECT_EQ(errors.diagnostics.size(), limits::errors + 1);
  EXPECT_THAT(errors.complaints(), EndsWith("too many errors; the rest are not shown"));
  const Assembled warnings = assemble_text(times(1000, "al w0 4000\n"));
  EXPECT_EQ(warnings.assembly.words.size(), 1000);
  EXPECT_EQ(warnings.diagnostics.size(), limits::errors + 1);
  EXPECT_THAT(warnings.complaints(), EndsWith("too many warnings; the rest are not shown"));
  EXPECT_EQ(assemble_text(std::string(600'000, ' ') + times(100, "?,")).diagnostics.size(), 2 + 1);
}

TEST(AssemblerLimits, NestingWorksUpToItsLimitAndIsRefusedBeyond) {
  const auto brackets = [](int n) { return times(n, "(:-") + "1" + times(n, ":)"); };
  EXPECT_EQ(assemble_text(brackets(limits::nested_brackets)).values(), std::vector{1});
  EXPECT_THAT(assemble_text(brackets(20'000)).complaints(), EndsWith("more than 200 deep"));
  const auto blocks = [](int n) { return times(n, "b. a1 w.") + "1" + times(n, "e."); };
  EXPECT_EQ(assemble_text(blocks(limits::nested_blocks)).values(), std::vector{1});
  EXPECT_THAT(assemble_text(blocks(20'000)).complaints(), HasSubstr("more than 200 deep"));
}

TEST(AssemblerLimits, LongExpressionsAndChainsOfNamesNeedNoDeepStack) {
  constexpr int length = 30'000;
  EXPECT_EQ(assemble_text(times(length, "a0+") + "0, a0=1").values(), std::vector{length});
  EXPECT_EQ(assemble_text("a0=a1\n" + times(length, "a0=a0+1\n") + "a0, a1=0").values(),
            std::vector{length});
}

TEST(AssemblerLimits, AFarAddressCostsNothing) {
  const Assembly assembly = assemble_text("1, k=16777214, 2").assembly;
  ASSERT_EQ(assembly.words.size(), 2);
  EXPECT_EQ(assembly.words[1].address, Address(16777214));
}

}  // namespace
}  // namespace rc4000::slang
