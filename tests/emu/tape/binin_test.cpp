// Tapes for the monitor's command binin.
#include "emu/tape/binin.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "emu/tape/binary.hpp"
#include "emu/tape/format.hpp"

namespace rc4000::tape {
namespace {

TEST(Binin, HasTheSegmentsThatTheMonitorReads) {
  const std::vector<Word> code(257, Word(0x123456));
  const Frames frames = punch_binin("prog", code, 6);
  EXPECT_TRUE(std::all_of(frames.begin(), frames.end(), has_odd_parity));
  EXPECT_EQ(identify(as_octets(frames)), Format::binary);

  const BinaryTape tape = read_binary(frames);
  ASSERT_EQ(tape.segments.size(), 4U);
  std::vector<std::uint32_t> commands;
  for (const Word word : tape.segments[0].words) commands.push_back(word.bits());
  const std::vector<std::uint32_t> expected = {
      0x637265, 0x617465, 0x70726f, 0x670000, 0, 0,                           // create prog
      2,        0x646973, 0x630000, 0,        0, 0, 0, 0, 3 * 4096 + 6, 514,  // its tail
      0x6c6f61, 0x640000, 0x70726f, 0x670000, 0, 0, 2};                       // load prog 2
  EXPECT_EQ(commands, expected);
  EXPECT_EQ(tape.segments[1].words.size(), 256U);
  EXPECT_EQ(tape.segments[3].words.at(0).bits(), 0x656e64U);

  const BininProgram program = read_binin(frames).value_or(BininProgram{});
  EXPECT_EQ(program.name, "prog");
  EXPECT_EQ(program.entry, 6);
  EXPECT_TRUE(program.words == code);
  EXPECT_FALSE(read_binin(punch_segment(code)));
}

TEST(Binin, RefusesWhatTheCatalogCannotHold) {
  const std::vector<Word> code(3000);
  for (const char* name : {"", "1a", "Prog", "a b", "twelveletter"}) {
    EXPECT_THROW(punch_binin(name, code, 0), InputError) << name;
  }
  EXPECT_THROW(punch_binin("a", code, 4096), InputError);
  EXPECT_THROW(punch_binin("a", {}, 0), InputError);
}

}  // namespace
}  // namespace rc4000::tape
