#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using testing::HasSubstr;

/// The first word of each line in the section of a help text that starts with `heading`.
std::vector<std::string> help_section(const std::string& help, const std::string& heading) {
  std::vector<std::string> words;
  const std::size_t start = help.find(heading + "\n");
  if (start == std::string::npos) return words;
  std::istringstream lines(help.substr(start + heading.size() + 1));
  for (std::string line; std::getline(lines, line) && !line.empty();) {
    if (line[2] != ' ') words.push_back(line.substr(2, line.find(' ', 2) - 2));
  }
  return words;
}

void expect_documented(const Sandbox& box, const std::string& command) {
  SCOPED_TRACE(command);
  const CommandResult help = box.shell(command + " --help");
  EXPECT_EQ(help.exit_code, 0);
  EXPECT_THAT(help.output, HasSubstr("Example:\n  "));

  const std::string page = read_whole_file(project_path("docs/commands.md"));
  std::string manual = read_whole_file(project_path("tools/cli/rc4000.1.in"));
  std::erase(manual, '\\');
  std::vector<std::string> names = help_section(help.output, "Options:");
  names.push_back(command);
  for (const std::string& name : names) {
    const std::string long_name = name == "-o,--output" ? "-o" : name.substr(name.rfind(',') + 1);
    EXPECT_TRUE(page.find(long_name) != std::string::npos) << long_name << " is not in the docs";
    EXPECT_TRUE(manual.find(long_name) != std::string::npos)
        << long_name << " is not in the manual";
  }
  const std::string prefix = command + " ";
  for (const std::string& name : help_section(help.output, "Commands:")) {
    expect_documented(box, prefix + name);
  }
}

TEST(Usage, EveryCommandHasAnExampleAndEveryOptionIsDocumented) {
  const Sandbox box;
  EXPECT_THAT(help_section(box.run({"--help"}).output, "Commands:"),
              testing::IsSupersetOf({"run", "compile", "boot", "asm", "disasm", "tape", "real"}));
  expect_documented(box, "rc4000");
}

TEST(Usage, MistakesExitWithTwoAndSayWhat) {
  const Sandbox box;
  box.write("p.alg", "begin end\n");
  box.write("p.slang", "w. jl. 0\n");
  box.write("empty.core", std::string(30, '\0'));
  const std::pair<const char*, const char*> cases[] = {
      {"", "Commands:"},
      {"tape", "punch"},
      {"walk", "unknown command 'walk'"},
      {"run", "FILE is required"},
      {"run p.alg --fast", "unknown option '--fast'\nTry 'rc4000 run --help'"},
      {"run missing.alg", "cannot read missing.alg: No such file"},
      {"run p.slang", "rc4000 asm"},
      {"run .", "cannot read .: Is a directory"},
      {"run - --data -", "can be read only once"},
      {"run p.alg --store 8388609", "--store: '8388609' is not a whole number from 8 to 8388608"},
      {"run p.alg --store 0x1000", "is not a whole number"},
      {"run p.alg --store 50", "needs a store of at least"},
      {"run p.alg --max-instructions -1", "is not a whole number"},
      {"run p.alg --max-time nan", "is not a number"},
      {"run p.alg --realtime 0", "error: --realtime: '0' is not a factor"},
      {"debug", "needs a FILE"},
      {"debug p.alg --raw-data", "is for SLANG"},
      {"run p.alg --trace=all", "neither 'instructions' nor 'cycles'"},
      {"run p.alg --timing p.alg", "cannot be used as a timing table"},
      {"compile p.alg", "needs -o TAPE"},
      {"compile p.alg -o - --listing", "cannot both"},
      {"boot", "needs a TAPE"},
      {"boot p.alg", "p.alg"},
      {"boot --core empty.core", "--start"},
      {"boot --core empty.core --start 131072", "beyond the store"},
      {"boot --core empty.core --start 0 --store 8", "has 10 words"},
  };
  for (const auto& [arguments, message] : cases) {
    SCOPED_TRACE(arguments);
    const CommandResult result = box.shell(std::string("rc4000 ") + arguments);
    EXPECT_EQ(result.exit_code, 2);
    EXPECT_EQ(result.output, "");
    EXPECT_THAT(result.error, HasSubstr(message));
  }
}

TEST(Usage, ColourIsOnlyForATerminalThatWantsIt) {
  const Sandbox box;
  const auto is_coloured = [&](const std::string& script) {
    const std::string shown = box.shell("unset NO_COLOR; export TERM=xterm; " + script).output;
    EXPECT_THAT(shown, HasSubstr("unknown command"));
    return shown.find('\033') != std::string::npos;
  };
  EXPECT_TRUE(is_coloured("script -qc 'rc4000 walk' /dev/null"));
  EXPECT_FALSE(is_coloured("NO_COLOR=1 script -qc 'rc4000 walk' /dev/null"));
  EXPECT_FALSE(is_coloured("rc4000 walk 2>&1"));
}

}  // namespace
}  // namespace rc4000::test
