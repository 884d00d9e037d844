// asm, disasm and real, as a user runs them.
#include <gmock/gmock.h>

#include <random>

#include "emu/tape/binary.hpp"
#include "emu/tape/core_image.hpp"
#include "emu/tape/loader.hpp"
#include "emu/tape/text_tape.hpp"
#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

std::string octets_of(const tape::Frames& frames) {
  return std::string(tape::as_octets(frames));
}

TEST(AsmCommand, ATapeStartsAt64AndACoreImageAt0) {
  Sandbox box;
  box.write("a.slang", "k, 8.1234 5670");
  ASSERT_EQ(box.run({"asm", "a.slang", "-o", "a.tape"}).exit_code, 0);
  EXPECT_EQ(box.read("a.tape"), octets_of(tape::punch_self_loading(
                                    {{{Address(64), {Word(64), Word(012345670)}}}, Address(64)})));
  ASSERT_EQ(box.run({"asm", "a.slang", "-o", "a.core", "--core"}).exit_code, 0);
  EXPECT_EQ(box.read("a.core"), std::string("\0\0\0\x29\xcb\xb8", 6));
}

TEST(AsmCommand, ReadsATextTapeFromStandardInput) {
  const std::string text = octets_of(tape::punch_iso({"", "k=2, <:abc:>\n"}).frames);
  EXPECT_EQ(Sandbox().run({"asm", "-", "-o", "-", "--core"}, text).output,
            std::string("\0\0\0abc", 6));
}

TEST(AsmCommand, ListsOnOutputAndTellsMessagesOnError) {
  const CommandResult result =
      Sandbox().run({"asm", "-", "-o", "a.tape", "--listing"}, "m. version 1\nje (10)\n");
  EXPECT_EQ(result.exit_code, 0);
  EXPECT_THAT(result.output, HasSubstr("      64  17040012      2  je (10)\n"));
  EXPECT_EQ(result.error, "<stdin>:1: note: version 1\n");
}

TEST(AsmCommand, AnErrorLeavesTheOldOutput) {
  const std::pair<const char*, const char*> cases[] = {
      {"jl. a1.", "a.slang:1:5: error: a1 is never defined\n  jl. a1.\n      ^\n"},
      {"; empty", "a.slang: error: the text assembles no words\n"},
      {"k=6\n0", "a.slang:2:1: error: a tape cannot load address 6"},
  };
  Sandbox box;
  box.write("a.tape", "old");
  for (const auto& [text, message] : cases) {
    box.write("a.slang", text);
    const CommandResult result = box.run({"asm", "a.slang", "-o", "a.tape"});
    EXPECT_EQ(result.exit_code, 3);
    EXPECT_THAT(result.error, StartsWith(message));
    EXPECT_EQ(box.read("a.tape"), "old");
  }
  EXPECT_EQ(box.run({"asm", "a.slang", "-o", "a.slang", "--core"}).exit_code, 2);
  EXPECT_EQ(box.run({"asm", "a.slang", "-o", "-", "--core", "--listing"}).exit_code, 2);
}

TEST(DisasmCommand, GivesBackATape) {
  Sandbox box;
  box.write("a.tape", read_whole_file(project_path("tapes/slang/monitor.tape")));
  const CommandResult result = box.shell("rc4000 disasm a.tape | rc4000 asm - -o b.tape");
  EXPECT_EQ(result.error, "");
  EXPECT_TRUE(box.read("b.tape") == box.read("a.tape"));
}

TEST(DisasmCommand, GivesBackACoreImageWhateverItLooksLike) {
  std::mt19937 random(4000);
  std::string noise(3000, 0);
  for (char& octet : noise) octet = static_cast<char>(random());
  Sandbox box;
  for (const std::string& image :
       {noise, std::string(300, 0), std::string(300, '\xff'), std::string("\1\2\4\7\10\13"),
        std::string(300, '\1'), std::string("This reads as text, too.\n  ")}) {
    box.write("a.core", image);
    const CommandResult result = box.shell("rc4000 disasm a.core | rc4000 asm - -o - --core");
    EXPECT_TRUE(result.output == image) << result.error;
  }
}

TEST(DisasmCommand, ShowsAnotherKindOfBootstrapWordForWord) {
  const std::vector<Word> words = {Word(2), Word(015107772), Word(-1), Word(5), Word(6)};
  Sandbox box;
  box.write("a.tape", octets_of(tape::punch_segment(words)));
  const CommandResult result = box.shell("rc4000 disasm a.tape | rc4000 asm - -o - --core");
  EXPECT_THAT(result.error, HasSubstr("no whole standard loader"));
  EXPECT_EQ(result.output, tape::write_core_image(words));
}

TEST(DisasmCommand, WarnsOfDataAfterTheProgramButNotOfAnEmptyText) {
  const auto warning_for = [](const char* data) {
    const tape::Frames frames = tape::punch_self_loading({{{Address(64), {Word(1)}}}, Address(64)},
                                                         tape::punch_iso({"", data}).frames);
    return Sandbox().run({"disasm", "-"}, tape::as_octets(frames)).error;
  };
  EXPECT_THAT(warning_for("1 2 3\n"), HasSubstr("left out"));
  EXPECT_EQ(warning_for(""), "");
}

TEST(DisasmCommand, StopsAtDamageUnlessToldToReadOn) {
  std::string damaged = read_whole_file(project_path("tapes/slang/echo.tape"));
  damaged[damaged.find_first_not_of('\0') + 21] ^= 4;
  Sandbox box;
  box.write("a.tape", damaged);
  const CommandResult refused = box.run({"disasm", "a.tape"});
  EXPECT_EQ(refused.exit_code, 2);
  EXPECT_THAT(refused.error, HasSubstr("parity"));
  EXPECT_EQ(refused.output, "");
  EXPECT_THAT(box.run({"disasm", "a.tape", "--ignore-tape-errors"}).output, HasSubstr("sx 1"));
}

TEST(DisasmCommand, RefusesOtherFiles) {
  for (const char* content : {"", "begin end\n"}) {
    const CommandResult result = Sandbox().run({"disasm", "-"}, content);
    EXPECT_EQ(result.exit_code, 2);
    EXPECT_THAT(result.error, HasSubstr("<stdin>"));
  }
}

TEST(RealCommand, ShowsBitsValueAndError) {
  EXPECT_EQ(Sandbox().run({"real", "0.1"}).output,
            "hex       666666 666ffd\n"
            "octal     31463146 31467775\n"
            "fraction  0.11001100110011001100110011001100110 = 27487790694 / 2**35\n"
            "exponent  111111111101 = -3\n"
            "value     0.0999999999985448084771633148193359375\n"
            "error     -1.45519'-12 (the value minus the number)\n");
}

TEST(RealCommand, TakesEachSpellingOfANegativeNumber) {
  Sandbox box;
  for (const char* number : {"-0.5", "-.5", "-5'-1", "-5e-1", "-50E-2", "−0.5", "-0. 5"}) {
    const CommandResult result = box.run({"real", number});
    EXPECT_THAT(result.output, StartsWith("hex       800000 000fff\n")) << number << result.error;
    EXPECT_THAT(result.output, HasSubstr("0 (exact)"));
  }
  EXPECT_THAT(box.run({"real", "-'3"}).output, HasSubstr("value     -1000\n"));
}

TEST(RealCommand, RefusesWhatNoRealIsNear) {
  Sandbox box;
  for (const char* number : {"pi", "3,14", "1e700", "1e-700", ""}) {
    const CommandResult result = box.run({"real", number});
    EXPECT_EQ(result.exit_code, 2) << number;
    EXPECT_EQ(result.output, "");
  }
}

}  // namespace
}  // namespace rc4000::test
