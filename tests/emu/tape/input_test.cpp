#include "emu/tape/input.hpp"

#include <fmt/core.h>

#include <random>

#include "emu/tape/binary.hpp"
#include "emu/tape/loader.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/utf8.hpp"
#include "tests/emu/tape/samples.hpp"

namespace rc4000::tape {
namespace {

using namespace std::string_literals;

/// Latin-1, UTF-16 or UTF-32, for characters that fit in one unit.
std::string in_units(const std::string& text, int size, bool big_endian = false) {
  std::string octets;
  for (const char32_t c : utf8::decode(text)) {
    for (int i = 0; i < size; ++i) {
      octets += static_cast<char>(c >> 8 * (big_endian ? size - 1 - i : i));
    }
  }
  return octets;
}

std::string with_line_ends(const std::string& text, const std::string& end) {
  std::string changed;
  for (const char c : text) changed += c == '\n' ? end : std::string(1, c);
  return changed;
}

std::string input_refusal(const std::string& octets) {
  return refusal_of([&] { read_input("f", octets); });
}

std::string without_last(const std::string& octets) {
  return octets.substr(0, octets.size() - 1);
}

TEST(Input, ReadsOneTextInEveryForm) {
  const std::string& text = sample_program;
  const std::string tape = iso_tape_of(text);
  const std::string flexowriter = octets_of(punch_flexowriter({"t", text}));
  const std::string blanks(3000, '\0');
  const std::string rubouts(300, '\xff');
  const std::string feed(300, '\x7f');
  const struct {
    const char* name;
    std::string octets;
    Format format;
  } forms[] = {
      {"plain", text, Format::utf8},
      {"marked", "\ufeff" + text, Format::utf8},
      {"CRLF", with_line_ends(text, "\r\n"), Format::utf8},
      {"CR", with_line_ends(text, "\r"), Format::utf8},
      {"CRCRLF", with_line_ends(text, "\r\r\n"), Format::utf8},
      {"line separator", with_line_ends(text, "\u2028"), Format::utf8},
      {"no last newline", without_last(text), Format::utf8},
      {"DOS", with_line_ends(text, "\r\n") + "\x1a", Format::utf8},
      {"CP/M", text + "\x1a\x1a\0\0"s, Format::utf8},
      {"padded", text + blanks, Format::utf8},
      {"EM", text + "\x19", Format::utf8},
      {"Latin-1", in_units(text, 1), Format::windows_1252},
      {"16LE", in_units(text, 2), Format::utf16_little_endian},
      {"16BE", in_units(text, 2, true), Format::utf16_big_endian},
      {"16LE marked", in_units("\ufeff" + with_line_ends(text, "\r\n"), 2),
       Format::utf16_little_endian},
      {"16BE marked", in_units("\ufeff" + text, 2, true), Format::utf16_big_endian},
      {"32LE", in_units("\ufeff" + text, 4), Format::utf32_little_endian},
      {"32BE", in_units("\ufeff" + text, 4, true), Format::utf32_big_endian},
      {"tape", tape, Format::iso},
      {"leader", blanks + tape + blanks, Format::iso},
      {"rubouts", rubouts + tape.substr(0, 9) + "\xff\0\xff"s + tape.substr(9) + rubouts,
       Format::iso},
      {"seven-hole feed", feed + tape + feed, Format::iso},
      {"no EM", without_last(tape), Format::iso},
      {"three EMs", tape + "\x99\x99", Format::iso},
      {"tape CRLF", iso_tape_of(with_line_ends(text, "\r\n")), Format::iso},
      {"tape CR", iso_tape_of(with_line_ends(text, "\r")), Format::iso},
      {"stripped", masked(tape, 0x7f), Format::iso_parity_stripped},
      {"stripped, leader", masked(blanks + rubouts + without_last(tape), 0x7f),
       Format::iso_parity_stripped},
      {"ones", masked(blanks + tape + rubouts, 0xff, 0x80), Format::iso_parity_ones},
      {"ones, no EM", masked(without_last(tape), 0xff, 0x80), Format::iso_parity_ones},
      {"ones, blank leader", blanks + masked(tape, 0xff, 0x80), Format::iso_parity_ones},
      {"Flexowriter", flexowriter, Format::flexowriter},
      {"Flexowriter, no end", without_last(flexowriter), Format::flexowriter},
      {"Flexowriter, feed", blanks + feed + flexowriter + feed, Format::flexowriter},
  };
  for (const auto& form : forms) {
    SCOPED_TRACE(form.name);
    ASSERT_EQ(identify(form.octets), form.format);
    const Input input = read_input("f", form.octets);
    EXPECT_EQ(input.source.text, text);
    EXPECT_TRUE(input.warnings.empty());
  }
}

TEST(Input, TellsShortInputsApart) {
  const std::pair<std::string, std::string> cases[] = {
      {"", ""},
      {"5", "5\n"},
      {"5\0"s, "5\n"},
      {"12 48", "12 48\n"},         // Odd parity throughout, as on a binary tape.
      {"å\n", "å\n"},               // Even parity throughout, as on an ISO tape.
      {"\xc6\xd8\xc5\n", "ÆØÅ\n"},  // The same, in Latin-1.
      {"\xe5\n", "å\n"},
      {"3\xd7\x35\n", "3×5\n"},
      {"3 \xb1 2\n", "3 ± 2\n"},
      {"1\x92\x96"
       "8 \x80\n",
       "1’–8 €\n"},
      {"\xb1\n", "1\n"},  // A tape with no EM.
      {"\xb1\xa0\xb2", "1 2"},
      {"\x99", ""},
      {"\xd7\x99", "W"},  // Also well-formed UTF-8.
      {"\0\0\0"s, ""},
      {"\x01\x10\x02\x80", "1 2\n"},  // Flexowriter digits, which are also binary data frames.
      {"ba\u030al", "bål\n"},
      {"a\x1b"
       "b\n",
       "a\x1b"
       "b\n"},
      {"\xff\xfe\x3d\xd8\x00\xde"s, "\U0001f600\n"},
  };
  for (const auto& [octets, text] : cases) {
    EXPECT_EQ(read_input("f", octets).source.text, text) << testing::PrintToString(octets);
  }
}

TEST(Input, ReportsEveryWrongHoleByFrameAndLine) {
  for (const std::string& text : {sample_program, "1 2\n3\n"s, "3.14\n"s, "end"s}) {
    const PunchedText punched = punch_iso({"t", text});
    for (std::size_t frame = 0; frame < punched.frames.size(); ++frame) {
      for (int hole = 1; hole < 256; hole <<= 1) {
        const std::string damaged = flipped(octets_of(punched.frames), frame, hole);
        // The eighth hole can turn a very short tape into a sound one without parity.
        if (damaged == masked(damaged, 0x7f) || damaged == masked(damaged, 0xff, 0x80)) continue;
        const Position at = punched.positions[frame];
        ASSERT_THAT(input_refusal(damaged),
                    HasSubstr(fmt::format("f:{}:{}: parity error in frame {} ", at.line, at.column,
                                          frame + 1)))
            << text << " with hole " << hole;
      }
    }
  }
}

TEST(Input, KnowsABadlyWornTapeWithNoLeaderOrEm) {
  std::string tape = without_last(iso_tape_of(sample_program + sample_program));
  for (std::size_t i = 3; i < tape.size(); i += 6) tape = flipped(tape, i, 1 << i % 8);
  EXPECT_THAT(input_refusal(tape), AllOf(HasSubstr("frame 4 "), HasSubstr("more faults")));
  EXPECT_EQ(read_input("f", tape, {OnDamage::read_on}).warnings.size(), 11);
}

TEST(Input, ReportsDamageInTheOtherCodes) {
  const std::string tape = iso_tape_of(sample_program);
  for (const std::string& sound : {masked(tape, 0x7f), masked(tape, 0xff, 0x80),
                                   octets_of(punch_flexowriter({"t", sample_program}))}) {
    EXPECT_THAT(input_refusal(flipped(sound, 30, 0x80)),
                AllOf(HasSubstr("f:2:"), HasSubstr("parity error in frame 31 ")));
  }
}

TEST(Input, ReadsOnPastDamageWhenAsked) {
  // The 9 becomes an EM of the wrong parity, which must not end the text.
  const std::string tape = flipped(flipped(iso_tape_of("first line\n1 9 2\n"), 1, 0x80), 13, 0x20);
  const Input input = read_input("f", tape, {OnDamage::read_on});
  EXPECT_EQ(input.source.text, "first line\n1  2\n");
  ASSERT_EQ(input.warnings.size(), 2);
  EXPECT_EQ(input.warnings[1].position, (Position{2, 3}));
  EXPECT_EQ(input.warnings[1].source_line, "1  2");
}

TEST(Input, WarnsOfWhatFollowsEm) {
  std::mt19937 random(1);
  std::string noise(5000, 0);
  for (char& octet : noise) octet = static_cast<char>(random());
  for (const std::string& after : {noise, iso_tape_of("more"), std::string(900, 'a')}) {
    const Input input = read_input("f", iso_tape_of(sample_program) + after);
    EXPECT_EQ(input.source.text, sample_program);
    ASSERT_EQ(input.warnings.size(), 1);
    EXPECT_THAT(input.warnings[0].message, HasSubstr("after the EM in line 5 are not read"));
  }
}

TEST(Input, TakesRareSignsInPlainTextForSignsAndNotForDamage) {
  for (const std::string& text :
       {"at 20° and 25° ± 2°: 1 2 3\n"s, "comment ÄÉ¾²ÕÁ½×¢; begin end\n"s}) {
    EXPECT_EQ(read_input("f", in_units(text, 1)).source.text, text);
  }
}

TEST(Input, WarnsOfMixedEncodings) {
  const Input input = read_input("f",
                                 "blåbær\ngr\xf8"
                                 "d\n");
  EXPECT_EQ(input.source.text, "blåbær\ngrød\n");
  ASSERT_EQ(input.warnings.size(), 1);
  EXPECT_EQ(input.warnings[0].position, (Position{2, 3}));
}

TEST(Input, RefusesWhatIsNoText) {
  const std::vector<Word> words = {Word(1), Word(-77), Word(123456)};
  const std::pair<std::string, std::string> cases[] = {
      {"%PDF-1.4\n", "f: this is a PDF document"},
      {"PK\3\4....", "zip archive"},
      {octets_of(punch_segment(words)), "binary tape"},
      {octets_of(punch_self_loading({{{Address(64), words}}, Address(64)},
                                    punch_iso({"t", sample_program}).frames)),
       "binary tape"},
      {without_last(in_units("\ufeffa\nbc", 2)), "f:2:2: this UTF-16 text ends in the middle"},
      {"\xff\xfe\x00\xdc"s, "f:1:1: this UTF-16 text has a code that is no character"},
  };
  for (const auto& [octets, message] : cases)
    EXPECT_THAT(input_refusal(octets), HasSubstr(message));

  std::mt19937 random(2);
  for (int i = 0; i < 200; ++i) {
    std::string noise(200 + 10 * i, 0);
    for (char& octet : noise) octet = static_cast<char>(random());
    ASSERT_THAT(input_refusal(noise), HasSubstr("a binary file")) << i;
  }
}

std::string random_text(std::mt19937& random, const std::u32string& alphabet) {
  std::string text;
  for (std::size_t n = random() % 4 == 0 ? random() % 200 : random() % 8; n > 0; --n) {
    utf8::append(text, alphabet[random() % alphabet.size()]);
  }
  return text;
}

TEST(Punch, ThenReadGivesBackAnyIsoText) {
  std::string codes;
  for (char code = 1; code < iso::rubout; ++code) codes += code == '\r' ? '\n' : code;
  const std::u32string alphabet = utf8::decode(iso_to_utf8(codes));
  std::mt19937 random(3);
  for (int i = 0; i < 3000; ++i) {
    const std::string text = random_text(random, alphabet);
    ASSERT_EQ(read_input("f", iso_tape_of(text), {.expect = Expect::tape}).source.text, text);
  }
}

TEST(Punch, ThenReadGivesBackAnyFlexowriterText) {
  const std::u32string alphabet =
      U"abcdefghijklmnopqrstuvwxyzæøåABCDEFGHIJKLMNOPQRSTUVWXYZÆØÅ0123456789 !*/=;[]()&<>,'-+.:_|"
      U"\t\f\n";
  std::mt19937 random(4);
  for (int i = 0; i < 3000; ++i) {
    const std::string text = random_text(random, alphabet);
    const std::string tape = octets_of(punch_flexowriter({"t", text}));
    ASSERT_EQ(read_input("f", tape, {.expect = Expect::tape}).source.text, text);
  }
}

TEST(Punch, MakesTheFramesOfEachCode) {
  EXPECT_EQ(punch_iso({"t", "aæ 3\n"}).frames, (Frames{0xe1, 0x7b, 0xa0, 0x33, 0x0a, 0x99}));
  EXPECT_EQ(punch_flexowriter({"t", "a 0;\n"}),
            (Frames{0x7a, 0x61, 0x10, 0x20, 0x7c, 0x15, 0x80, 0x1c}));
}

TEST(Punch, MapsFramesBackToPlaces) {
  const PunchedText punched = punch_iso({"t", "≤é\nb", 5}, OnUnknown::substitute);
  EXPECT_EQ(masked(octets_of(punched.frames), 0x7f), "<=?\nb\x19");
  EXPECT_EQ(punched.positions,
            (std::vector<Position>{{5, 1}, {5, 1}, {5, 2}, {5, 3}, {6, 1}, {6, 2}}));
  EXPECT_EQ(punched.substitutes, std::vector<std::size_t>{2});
}

TEST(Punch, NamesACharacterThatTheCodeCannotHold) {
  const auto punching = [](const std::string& octets) {
    return refusal_of(
        [&] { punch_iso(read_input("t", octets, {.expect = Expect::text_file}).source); });
  };
  EXPECT_EQ(punching("a\nbé"), "t:2:2: an ISO tape cannot hold 'é' (U+00E9)");
  EXPECT_THAT(punching("one\x19two"), AllOf(HasSubstr("t:1:4:"), HasSubstr("U+0019")));
  EXPECT_THAT(punching("one\x7ftwo"), HasSubstr("U+007F"));
  EXPECT_EQ(refusal_of([] {
              punch_flexowriter({"t", "a?"});
            }),
            "t:1:2: a Flexowriter tape cannot hold '?' (U+003F)");
}

}  // namespace
}  // namespace rc4000::tape
