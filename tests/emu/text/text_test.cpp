#include <gmock/gmock.h>

#include "emu/text/diagnostic.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/source.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000 {
namespace {

using testing::ElementsAre;

std::string codes_of(const std::string& text) {
  std::string codes;
  for (const IsoCharacter& c : to_iso({"t", text})) codes += static_cast<char>(c.code);
  return codes;
}

TEST(Source, NumbersItsLinesAsTheFileDoes) {
  const Source source{"job", "a\n\nc", 7};
  EXPECT_THAT(source.lines(), ElementsAre("a", "", "c"));
  EXPECT_THAT((Source{"t", "a\n"}.lines()), ElementsAre("a"));
  EXPECT_EQ(source.line(7), "a");
  EXPECT_EQ(source.line(9), "c");
  EXPECT_EQ(source.line(6), "");
  EXPECT_EQ(source.line(10), "");
}

TEST(Utf8, GivesBackEveryCharacter) {
  for (char32_t c = 0; c <= 0x10ffff; c += c < 0x900 ? 1 : 61) {
    if (c >= 0xd800 && c < 0xe000) continue;
    std::string text;
    utf8::append(text, c);
    ASSERT_EQ(utf8::decode(text), std::u32string(1, c));
  }
}

TEST(Utf8, RefusesMalformedSequences) {
  for (const char* text : {"\x80", "\xc0\x80", "\xe0\x80\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80",
                           "\xe2\x82", "\xc3(", "\xff"}) {
    EXPECT_FALSE(utf8::first(text).valid) << testing::PrintToString(text);
  }
}

TEST(Iso, SpellsSignsAsAlgol5Does) {
  const std::pair<std::string, std::string> cases[] = {
      {"ÆØÅæøå [\\]{|}", "[\\]{|} [\\]{|}"},
      {"a\u030aA\u030a\u212b", "}]]"},
      {"a×b ≤ c ≥ d", "a*b <= c >= d"},
      {"\u221211 \u20134 3’5 3‘6", "-11 -4 3'5 3'6"},
      {"a\u00a0b\u202fc\u200bd\u00ade\ufeff", "a b cde"},
      {"deﬁne\t\f", "define\t\f"},
      {"é₁", "\xff\xff"},
  };
  for (const auto& [text, codes] : cases) EXPECT_EQ(codes_of(text), codes) << text;
}

TEST(Iso, KeepsThePlaceAndTheSignAsWritten) {
  const Spelling ten[] = {{"₁₀", "'"}};
  const std::vector<IsoCharacter> characters = to_iso({"t", "æ≤₁₀x\ny", 3}, ten);
  std::vector<Position> positions;
  positions.reserve(characters.size());
  for (const IsoCharacter& c : characters) positions.push_back(c.position);
  EXPECT_EQ(positions,
            (std::vector<Position>{{3, 1}, {3, 2}, {3, 2}, {3, 3}, {3, 5}, {3, 6}, {4, 1}}));
  EXPECT_EQ(characters[2].written, U'≤');
}

TEST(Iso, TypesDanishLetters) {
  EXPECT_EQ(iso_to_utf8(std::string("[\\]{|}a\0\x7f\x19\n", 11)), "ÆØÅæøåa\n");
}

TEST(Iso, DescribesCharacters) {
  EXPECT_EQ(describe_character(U'é'), "'é' (U+00E9)");
  EXPECT_EQ(describe_character(27), "the control character U+001B");
}

std::string rendered(const std::string& line, int column) {
  return render(diagnose(Severity::error, {"f", line}, {1, column}, "m"));
}

TEST(Render, GivesPlaceLineCaretAndHint) {
  const Source source{"a.alg", "begin\n  blå := x\n"};
  const Diagnostic diagnostic = diagnose(Severity::warning, source, {2, 10}, "what is x?", "say");
  EXPECT_EQ(render(diagnostic),
            "a.alg:2:10: warning: what is x?\n"
            "    blå := x\n"
            "           ^\n"
            "  hint: say\n");
  EXPECT_THAT(render(diagnostic, true), testing::HasSubstr("\033[1;35mwarning:\033[0m"));
  EXPECT_FALSE(has_errors({diagnostic}));
  EXPECT_TRUE(has_errors({diagnostic, Diagnostic{}}));
}

TEST(Render, LeavesOutWhatThePlaceLacks) {
  EXPECT_EQ(render(diagnose(Severity::note, {"f", "a"}, {}, "m")), "f: note: m\n");
  EXPECT_EQ(rendered("a", 0), "f:1: error: m\n  a\n");
  EXPECT_EQ(rendered("ab", 99), "f:1:99: error: m\n  ab\n    ^\n");
}

TEST(Render, AimsTheCaretPastTabsAndControlCharacters) {
  EXPECT_EQ(rendered("a\tb", 3), "f:1:3: error: m\n  a       b\n          ^\n");
  EXPECT_EQ(rendered("\033[2Jb", 5), "f:1:5: error: m\n  ␛[2Jb\n      ^\n");
  EXPECT_EQ(rendered("漢b", 2), "f:1:2: error: m\n  漢b\n    ^\n");
}

TEST(Render, ShowsAWindowOfALongLine) {
  const std::string side(50000, '-');
  EXPECT_EQ(rendered(side + "x" + side, 50001), "f:1:50001: error: m\n  ..." + side.substr(0, 60) +
                                                    "x" + side.substr(0, 59) + "...\n" +
                                                    std::string(65, ' ') + "^\n");
}

}  // namespace
}  // namespace rc4000
