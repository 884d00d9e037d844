// The programs in tapes/slang, loaded by the autoload key on a bare machine.
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "emu/machine.hpp"
#include "emu/slang/images.hpp"
#include "tests/emu/slang/assemble_text.hpp"

namespace rc4000::slang {
namespace {

std::string example_file(const std::string& name) {
  std::ifstream file(RC4000_SOURCE_DIR "/tapes/slang/" + name, std::ios::binary);
  EXPECT_TRUE(file) << name;
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

tape::Frames tape_of(const std::string& text) {
  const Assembled result = assemble_text(text, static_cast<int>(tape_origin.byte()));
  EXPECT_EQ(result.complaints(), "");
  return tape::punch_self_loading(load_image(result.assembly));
}

std::string typed_by(const std::string& text, std::string_view keys = {}) {
  Machine machine;
  machine.mount(tape::prepare_boot("example", tape_of(text)).frames);
  machine.type(keys);
  machine.close_input();
  machine.autoload();
  EXPECT_EQ(machine.run({.time = std::chrono::seconds(60)}).reason, StopReason::halted);
  return machine.take_typed();
}

TEST(SlangExamples, EachTapeIsAFreshAssemblyOfItsSource) {
  for (const std::string name : {"bootstrap", "echo", "monitor"}) {
    EXPECT_TRUE(tape::as_octets(tape_of(example_file(name + ".slang"))) ==
                example_file(name + ".tape"))
        << "rc4000 asm tapes/slang/" << name << ".slang -o tapes/slang/" << name << ".tape";
  }
}

TEST(SlangExamples, BootstrapTypesWhatTheLoaderLeft) {
  EXPECT_EQ(typed_by(example_file("bootstrap.slang")), example_file("bootstrap.out"));
}

TEST(SlangExamples, EchoTypesItsKeysAndHaltsAtTheirEnd) {
  for (const char* keys : {"", "hello\n", "two lines,\nand no end"}) {
    EXPECT_EQ(typed_by(example_file("echo.slang"), keys), keys);
  }
}

TEST(SlangExamples, MonitorSharesTheMachineAndStopsTheIntruder) {
  EXPECT_EQ(typed_by(example_file("monitor.slang")), example_file("monitor.out"));
}

TEST(SlangExamples, WithoutProtectionTheIntruderSpoilsTheSum) {
  std::string text = example_file("monitor.slang");
  const std::string only_key_2 = "2.1101 1111";
  text.replace(text.find(only_key_2), only_key_2.size(), "2.1001 1111");
  const std::string typed = typed_by(text);
  EXPECT_NE(typed.find("b has finished"), std::string::npos) << typed;
  EXPECT_EQ(typed.find("8002000"), std::string::npos) << typed;
}

}  // namespace
}  // namespace rc4000::slang
