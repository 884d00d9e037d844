// Runs the `console` blocks of the README and of every page in docs/, and compares what they show.
// With RC4000_UPDATE_LESSONS set, it writes the present output into the pages instead.
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

constexpr std::string_view shell_prompt = "$ ";
constexpr std::string_view debugger_prompt = "(rc4000) ";
constexpr std::string_view ellipsis = "...";
/// The README calls the command through the script that builds it.
constexpr std::string_view preamble = "exec 2>&1; tools/run() { rc4000 \"$@\"; }; ";

/// A shell command, and the debugger's commands that follow it, in this block or in later ones.
struct Sitting {
  std::string command;
  std::string input;
  std::vector<std::size_t> places;  ///< For each command, its line among those that are kept.
  std::size_t shown = 0;            ///< The lines of output in the page, with any ellipsis.
  bool is_cut = false;              ///< The page has an ellipsis in place of any further lines.
};

void add_outputs(const Sandbox& box, const Sitting& sitting, std::vector<std::string>& lines) {
  const std::string echo = sitting.input.empty() ? "" : " --echo";
  const CommandResult result =
      box.shell(std::string(preamble) + sitting.command + echo, sitting.input);
  // A page may show an error on purpose, but not a crash, a missing command or a silent failure.
  const int highest_code = result.output.empty() ? 0 : 5;
  EXPECT_LE(result.exit_code, highest_code) << sitting.command << "\n" << result;
  std::istringstream output(result.output);
  std::size_t command = 0;
  std::size_t shown = 0;
  for (std::string line; std::getline(output, line);) {
    line.erase(line.find_last_not_of(' ') + 1);
    if (line.starts_with(debugger_prompt)) {
      ++command;
    } else if (sitting.is_cut && ++shown == sitting.shown) {
      lines[sitting.places.at(command)].append(ellipsis).append("\n");
      return;
    } else {
      lines[sitting.places.at(command)] += line + "\n";
    }
  }
}

std::string with_fresh_output(const std::string& page) {
  std::vector<std::string> lines;
  std::vector<Sitting> sittings;
  std::istringstream text(page);
  bool in_console = false;
  for (std::string line; std::getline(text, line);) {
    if (line.starts_with("```")) {
      in_console = line == "```console";
    } else if (in_console && line.starts_with(shell_prompt)) {
      sittings.push_back({line.substr(shell_prompt.size()), "", {lines.size()}});
    } else if (in_console && line.starts_with(debugger_prompt)) {
      sittings.at(sittings.size() - 1).input += line.substr(debugger_prompt.size()) + "\n";
      sittings.back().places.push_back(lines.size());
    } else if (in_console) {
      Sitting& sitting = sittings.at(sittings.size() - 1);
      ++sitting.shown;
      sitting.is_cut = line == ellipsis;
      continue;
    }
    lines.push_back(line + "\n");
  }

  const Sandbox box;
  EXPECT_EQ(box.shell("cp -r '" + project_path("tapes") + "' .").exit_code, 0);
  for (const Sitting& sitting : sittings) add_outputs(box, sitting, lines);
  std::string fresh;
  for (const std::string& line : lines) fresh += line;
  return fresh;
}

TEST(Lessons, ShowWhatTheirCommandsPrint) {
  std::vector<std::string> paths = {project_path("README.md")};
  for (const auto& file : std::filesystem::recursive_directory_iterator(project_path("docs"))) {
    if (file.path().extension() == ".md") paths.push_back(file.path());
  }
  int pages_run = 0;
  for (const std::string& path : paths) {
    const std::string page = read_whole_file(path);
    if (page.find("```console") == std::string::npos) continue;
    ++pages_run;
    const std::string fresh = with_fresh_output(page);
    if (std::getenv("RC4000_UPDATE_LESSONS") != nullptr) {
      std::ofstream(path) << fresh;
    } else {
      EXPECT_EQ(page, fresh)
          << "If the change is meant, run this test with RC4000_UPDATE_LESSONS=1, "
          << "and see that the prose of " << path << " still holds.";
    }
  }
  EXPECT_GE(pages_run, 10);
}

}  // namespace
}  // namespace rc4000::test
