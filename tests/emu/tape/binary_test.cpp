#include "emu/tape/binary.hpp"

#include <fmt/core.h>

#include <random>

#include "emu/instruction.hpp"
#include "emu/machine.hpp"
#include "emu/tape/boot.hpp"
#include "emu/tape/core_image.hpp"
#include "emu/tape/loader.hpp"
#include "tests/emu/tape/samples.hpp"

namespace rc4000::tape {
namespace {

Word op(Opcode opcode, int displacement, int w = 0) {
  return Instruction{.opcode = opcode, .w = w, .displacement = displacement}.encode();
}

const Word halt = Instruction{.opcode = Opcode::jl, .relative = true}.encode();

/// Reads four frames into the word at 100, and halts.
const LoadImage reading_program{{{Address(64), {op(Opcode::aw, 100), halt}}}, Address(64)};

std::string sample_loader() {
  return octets_of(punch_self_loading(reading_program));
}

std::string without_sum(const std::vector<Word>& words) {
  Frames frames = punch_segment(words);
  frames.pop_back();
  return octets_of(frames);
}

std::string mounted(const std::string& tape, const std::optional<std::string>& data = {},
                    OnDamage on_damage = OnDamage::stop) {
  const auto data_frames = data ? std::optional(as_frames(*data)) : std::nullopt;
  return octets_of(prepare_boot("f", as_frames(tape), data_frames, on_damage).frames);
}

std::string boot_refusal(const std::string& tape) {
  return refusal_of([&] { mounted(tape); });
}

Machine booted(const Frames& frames, std::size_t store_words) {
  Machine machine(store_words);
  machine.mount(frames);
  machine.autoload();
  machine.run({.instructions = 100000});
  return machine;
}

TEST(Segment, HasFourFramesAWordAndASum) {
  const std::vector<Word> words = {Word(001027700), Word(3)};
  const Frames frames = punch_segment(words);
  EXPECT_EQ(frames, (Frames{0x01, 0x02, 0xbf, 0x80, 0x80, 0x80, 0x80, 0x83, 0x45}));
  EXPECT_EQ(read_binary(frames).segments.at(0).words, words);
}

TEST(Segment, SeveralAreReadUpToABlank) {
  const std::string one = octets_of(punch_segment(std::vector{Word(-1), Word(77777)}));
  const std::string gap(5, '\0');
  const std::string tape = gap + one + one + gap + one;
  EXPECT_EQ(identify(tape), Format::binary);
  const BinaryTape read = read_binary(as_frames(tape));
  EXPECT_EQ(read.segments.size(), 2);
  EXPECT_EQ(read.end, 23);
  EXPECT_TRUE(read.faults.empty());
}

TEST(Segment, TooManyAreAFault) {
  const std::string one = octets_of(punch_segment(std::vector{Word(-1)}));
  std::string tape;
  for (std::size_t i = 0; i < max_segments + 9; ++i) tape += one;
  EXPECT_THAT(read_binary(as_frames(tape)).faults.at(0).message, HasSubstr("65536 segments"));
}

TEST(Segment, AnyWordsAreKnownAsBinaryEvenWhenDamaged) {
  std::mt19937 random(5);
  for (int i = 0; i < 500; ++i) {
    std::vector<Word> words(6 + i % 20);
    for (Word& word : words) word = Word(random());
    const std::string tape = octets_of(punch_segment(words));
    ASSERT_EQ(identify(tape), Format::binary) << i;
    ASSERT_EQ(identify(flipped(tape, random() % tape.size(), 1 << i % 8)), Format::binary) << i;
  }
}

TEST(Loader, IsThePlainLoopForNearAddresses) {
  EXPECT_EQ(
      read_binary(punch_self_loading(reading_program)).segments.at(0).words,
      (std::vector{op(Opcode::aw, 2), op(Opcode::aw, 4), op(Opcode::jl, 0), op(Opcode::aw, 64),
                   op(Opcode::aw, 100), op(Opcode::aw, 66), halt, op(Opcode::jl, 64)}));
}

TEST(Loader, ThatIsPunchedForBootIsAsIfPunchedAndThenPrepared) {
  const LoadImage far{{{Address(8), std::vector<Word>(3000, Word(-7))}}, Address(4000)};
  for (const LoadImage& image : {reading_program, far}) {
    for (const Frames& data : {Frames{}, Frames{0xb1, 0x99}}) {
      const BootTape direct = punch_for_boot(image, data);
      const BootTape prepared = prepare_boot("f", punch_self_loading(image), data);
      EXPECT_EQ(direct.frames, prepared.frames);
      EXPECT_EQ(direct.text_start, prepared.text_start);
      EXPECT_EQ(direct.image, prepared.image);
    }
  }
}

TEST(Loader, LoadsABareMachineAnywhereInTheStore) {
  std::mt19937 random(6);
  const auto run_at = [&random](int address, std::size_t size) {
    WordRun run{Address(address), std::vector<Word>(size)};
    for (Word& word : run.words) word = Word(random());
    return run;
  };
  const int top = 2 * largest_store;
  const LoadImage image{{run_at(top - 20, 10),
                         run_at(8, 3),
                         run_at(2040, 2100),
                         run_at(top / 2 - 4, 4),
                         {Address(70000), {halt}},
                         run_at(69000, 1)},
                        Address(70000)};
  EXPECT_EQ(image.store_needed(), largest_store);
  const Frames tape = punch_self_loading(image);
  EXPECT_EQ(prepare_boot("f", tape).image, image);

  const Machine machine = booted(tape, largest_store);
  EXPECT_EQ(machine.ic(), image.start);
  for (const WordRun& run : image.runs) {
    for (std::size_t i = 0; i < run.words.size(); ++i) {
      ASSERT_EQ(machine.peek(run.address + 2 * i), run.words[i]) << run.address.byte() + 2 * i;
    }
  }
}

TEST(Loader, RefusesWordsThatItCannotLoad) {
  const auto punching = [](int address) {
    return refusal_of([address] { punch_self_loading({{{Address(address), {halt, halt}}}}); });
  };
  EXPECT_THAT(punching(6), HasSubstr("address 6 would overwrite the tape's loader"));
  EXPECT_THAT(punching(-2), HasSubstr("pass the end"));
}

TEST(Boot, AProgramReadsItsDataAndNotTheSum) {
  const Frames data = {0x01, 0x02, 0x83, 0x04};
  const BootTape boot = prepare_boot("f", punch_self_loading(reading_program), data);
  EXPECT_EQ(boot.text_start, boot.frames.size() - data.size());
  EXPECT_EQ(booted(boot.frames, 256).peek(Address(100)), Word(001020304));
}

TEST(Boot, DataReplacesTheTapesTextAndNothingElse) {
  const std::string own = iso_tape_of("1 2 3 and a good deal more\n");
  const std::string data = iso_tape_of("4\n");
  const std::string gap(8, '\0');
  const std::string summed = sample_loader();
  const std::string plain = summed.substr(0, summed.size() - 1);
  const std::string more = octets_of(punch_segment(std::vector{Word(-5), Word(7654321)}));
  const std::string other =
      without_sum({op(Opcode::aw, 2), op(Opcode::aw, 4), op(Opcode::al, 1, 3)});
  const std::string raw = "\x01\x02\x03\x04\x85\x06\x07\x08\xfe\x11\x12";
  const struct {
    const char* name;
    std::string tape, alone, with_data;
  } cases[] = {
      {"no text", summed, plain, plain + data},
      {"text", summed + gap + own, plain + gap + own, plain + data},
      {"text with no gap", summed + own, plain + own, plain + data},
      {"no sum", plain, plain, plain + data},
      {"no sum, text", plain + own, plain + own, plain + data},
      {"no sum, ASCII", plain + "1 2 4 and 5\n", plain + "1 2 4 and 5\n", plain + data},
      {"no sum, raw", plain + raw, plain + raw, plain + raw + data},
      {"binary data", summed + more + gap + own, plain + more + gap + own, plain + more + data},
      {"other bootstrap", other, other, other + data},
      {"other bootstrap, text", other + own, other + own, other + data},
      {"other bootstrap, sum", more + own, more + own, more + data},
      {"one word", without_sum({halt}), without_sum({halt}), without_sum({halt}) + data},
      {"rubouts", std::string(8, '\xff') + summed, gap + plain, gap + plain + data},
      {"stripped", masked(gap + summed + gap + own, 0x7f), gap + plain + gap + own,
       gap + plain + data},
      {"ones", masked(gap + summed + gap + own, 0xff, 0x80), gap + plain + gap + own,
       gap + plain + data},
  };
  for (const auto& c : cases) {
    SCOPED_TRACE(c.name);
    EXPECT_EQ(mounted(c.tape), c.alone);
    EXPECT_EQ(mounted(c.tape, data), c.with_data);
  }
  EXPECT_EQ(prepare_boot("f", as_frames(plain)).image, reading_program);
  EXPECT_EQ(prepare_boot("f", as_frames(other)).image, std::nullopt);
}

TEST(Boot, FindsEveryWrongHoleAndMendsItWhenAsked) {
  const std::string loader = sample_loader();
  for (const std::string& tape :
       {loader, octets_of(punch_self_loading(reading_program, punch_iso({"t", "1 2\n"}).frames))}) {
    for (std::size_t frame = 0; frame < loader.size(); ++frame) {
      for (int hole = 1; hole < 256; hole <<= 1) {
        SCOPED_TRACE(fmt::format("index {}, hole {}", frame, hole));
        const std::string damaged = flipped(tape, frame, hole);
        if (damaged[frame] == 0) {
          // The reader skips it, and at the start it is one more frame of leader.
          ASSERT_THAT(boot_refusal(damaged), HasSubstr(frame == 0 ? "inside a word" : "is blank"));
          continue;
        }
        ASSERT_THAT(boot_refusal(damaged),
                    HasSubstr(fmt::format("parity error in frame {} ", frame + 1)));
        ASSERT_EQ(mounted(damaged, {}, OnDamage::read_on), mounted(tape));
      }
    }
  }
}

TEST(Boot, FindsDamageThatParityCannot) {
  const std::string tape = sample_loader();
  EXPECT_THAT(boot_refusal(flipped(tape, 19, 0x03)), HasSubstr("checksum error in frame 33 "));
  EXPECT_THAT(boot_refusal(tape.substr(0, 24)), HasSubstr("breaks off at frame 24 "));
  for (std::size_t frame = 0; frame < tape.size(); ++frame) {
    SCOPED_TRACE(frame);
    for (const int holes : {0x03, 0x30, 0x41, 0x81, 0xc0}) {
      EXPECT_THAT(boot_refusal(flipped(tape, frame, holes)), HasSubstr("frame ")) << holes;
    }
    if (frame + 1 == tape.size()) break;  // A loader may do without its sum.
    EXPECT_THAT(boot_refusal(std::string(tape).erase(frame, 1)), HasSubstr("frame "));
    EXPECT_THAT(boot_refusal(std::string(tape).insert(frame, 1, '\x80')), HasSubstr("frame "));
    if (frame >= 12) {
      EXPECT_THAT(boot_refusal(tape.substr(0, frame)), HasSubstr("frame "));
    }
  }
}

TEST(Boot, ChecksTheTapesOwnText) {
  const std::string tape =
      octets_of(punch_self_loading(reading_program, punch_iso({"t", "1 2\n3 4\n"}).frames));
  const std::string damaged = flipped(tape, tape.size() - 3, 1);
  EXPECT_THAT(boot_refusal(damaged), HasSubstr("f:2:3: parity error in frame 48 "));
}

TEST(Boot, RefusesWhatIsNoBinaryTape) {
  EXPECT_THAT(boot_refusal(""), HasSubstr("an empty file"));
  EXPECT_THAT(boot_refusal(std::string(9, '\0')), HasSubstr("a blank tape"));
  EXPECT_THAT(boot_refusal("    begin end"), HasSubstr("a text file"));
  EXPECT_THAT(boot_refusal(iso_tape_of(sample_program)), HasSubstr("an ISO text tape"));
  EXPECT_THAT(boot_refusal(octets_of(punch_flexowriter({"t", sample_program}))),
              HasSubstr("a Flexowriter tape"));
}

TEST(CoreImage, HasThreeOctetsAWord) {
  const std::string image =
      write_core_image({{Address(4), {Word(0x123456)}}, {Address(0), {Word(-2)}}});
  EXPECT_EQ(image, std::string("\xff\xff\xfe\0\0\0\x12\x34\x56", 9));
  EXPECT_EQ(read_core_image("f", image), (std::vector{Word(-2), Word(0), Word(0x123456)}));
  EXPECT_THAT(refusal_of([] { read_core_image("f", "1234"); }), HasSubstr("word at address 2"));
  EXPECT_THAT(refusal_of([] { read_core_image("f", ""); }), HasSubstr("empty"));
}

}  // namespace
}  // namespace rc4000::tape
