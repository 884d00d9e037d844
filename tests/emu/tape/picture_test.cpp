#include "emu/tape/picture.hpp"

#include "emu/slang/disassembler.hpp"
#include "emu/tape/loader.hpp"
#include "emu/tape/summary.hpp"
#include "tests/emu/tape/samples.hpp"

namespace rc4000::tape {
namespace {

LabelledTape labelled(const std::string& tape, std::size_t first = 0, std::size_t count = 1000) {
  return label_frames(as_frames(tape), first, count, slang::disassemble);
}

std::string labels_of(const LabelledTape& tape) {
  std::string labels;
  for (const LabelledFrame& frame : tape.frames) labels += frame.label + " ";
  return labels;
}

std::string summary_of(const std::string& octets) {
  const Summary summary = summarise("f", octets);
  std::string text;
  for (const auto& fact : summary.facts) text += fact.name + ": " + fact.value + "\n";
  for (const Fault& fault : summary.faults) text += fault.message + "\n";
  return text;
}

std::string job_tape() {
  const LoadImage image{{{Address(64), {Word(1), Word(2)}}, {Address(5000), {Word(3)}}},
                        Address(66)};
  return octets_of(punch_self_loading(image, punch_iso({"t", "7\n"}).frames));
}

TEST(Picture, DrawsHolesSprocketAndCharacters) {
  EXPECT_EQ(draw_as_text(labelled('\0' + flipped(iso_tape_of("aæ 3\n"), 3, 0x80))),
            "ISO text tape, even parity; 7 frames\n"
            "    frame  87654 321\n"
            "        1 │     ·   │\n"
            "        2 │●●●  ·  ●│ a\n"
            "        3 │ ●●●●· ●●│ æ\n"
            "        4 │● ●  ·   │ SP\n"
            "        5 │● ●● · ●●│ 3    <- fault\n"
            "        6 │    ●· ● │ NL\n"
            "        7 │●  ●●·  ●│ EM\n");
}

TEST(Picture, KnowsTheCaseInTheMiddleOfAFlexowriterTape) {
  const std::string tape = octets_of(punch_flexowriter({"t", "aBC d\n"}));
  EXPECT_EQ(labels_of(labelled(tape, 4)), "C SP LC d NL END ");
}

TEST(Picture, ShowsTheWordsOfABinaryTape) {
  const std::string tape = job_tape();
  EXPECT_EQ(labels_of(labelled(tape, 0, 4)), "0 0 0 2 ");
  EXPECT_EQ(labelled(tape).frames[8].word, "jl 0");
  EXPECT_EQ(labels_of(labelled(tape, 48)), "SUM         7 NL EM ");
}

TEST(Picture, KeepsTextAsTextInSvg) {
  const std::string svg = draw_as_svg(labelled(iso_tape_of("<&")), "<script>\x01\xff");
  EXPECT_THAT(svg, AllOf(HasSubstr(">&lt;</text>"), HasSubstr(">&amp;</text>"),
                         HasSubstr("<title>&lt;script&gt;␁\ufffd</title>")));
  // `<` is 00111100: the sprocket hole, then tracks 3 to 6.
  EXPECT_THAT(svg, HasSubstr(R"(id="f60" fill="#33302a"><circle cy="56" r="3"/>)"
                             R"(<circle cy="42" r="5"/><circle cy="70" r="5"/>)"
                             R"(<circle cy="84" r="5"/><circle cy="98" r="5"/></g>)"));
}

TEST(Summary, DescribesAJobTape) {
  EXPECT_EQ(summary_of(job_tape()),
            "format: binary tape, self-loading, odd parity\n"
            "length: 60 frames, 0.15 m\n"
            "segment: 12 words in frames 1 to 48, sum in frame 49\n"
            "loads: 2 words at address 64\n"
            "loads: 1 word at address 5000\n"
            "starts: at address 66\n"
            "then: ISO text, 2 characters in 1 line, after frame 49\n");
}

TEST(Summary, NamesEachFormatAndOddity) {
  const std::string tape = iso_tape_of(sample_program);
  const std::pair<std::string, std::string> cases[] = {
      {std::string(70, '\0') + tape + "\xff\xff", "leader 70, trailer 2"},
      {tape.substr(0, 30),
       "no EM: the text ends with the tape, at frame 30 (file offset 29), line 2"},
      {masked(tape, 0x7f), "format: ISO text tape, parity stripped\n"},
      {"", "format: an empty file"},
      {"begin end\n", "parity stripped, or a plain ASCII text file"},
      {masked(tape, 0xff, 0x80), "parity all ones"},
      {masked(job_tape(), 0x7f), "binary tape, self-loading, parity stripped"},
      {masked(job_tape(), 0xff, 0x80), "binary tape, self-loading, parity all ones"},
      {job_tape().substr(12, 24), "no sum frame follows frame 24 "},
      {sample_program, "format: text file, UTF-8\ntext: 78 characters in 4 lines\n"},
  };
  for (const auto& [octets, part] : cases) EXPECT_THAT(summary_of(octets), HasSubstr(part));
}

}  // namespace
}  // namespace rc4000::tape
