// The reader of matrix files. files.cases holds the files, and says what each must give.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>
#include <string>
#include <vector>

#include "emu/tape/frames.hpp"
#include "tests/support/sandbox.hpp"
#include "tools/eigen/job.hpp"

namespace rc4000::eigen {
namespace {

using ::testing::HasSubstr;

struct Case {
  std::string name;
  std::string file;
  std::string triangle;
  std::vector<std::string> messages;
};

std::vector<Case> read_cases() {
  std::istringstream text(
      test::read_whole_file(test::project_path("tests/tools/eigen/files.cases")));
  std::vector<Case> cases;
  for (std::string line; std::getline(text, line);) {
    if (line.starts_with("== ")) {
      cases.push_back({line.substr(3)});
    } else if (cases.empty()) {
      continue;
    } else if (line.starts_with("=> ")) {
      cases.back().triangle = line.substr(3);
    } else if (line.starts_with("~> ")) {
      cases.back().messages.push_back(line.substr(3));
    } else {
      constexpr std::string_view tab = "→";
      while (line.find(tab) != std::string::npos) line.replace(line.find(tab), tab.size(), "\t");
      cases.back().file += line + "\n";
    }
  }
  return cases;
}

/// The rows as they stand on the data tape, with `/` between them.
std::string triangle_in(std::string_view file, Diagnostics& diagnostics) {
  const std::optional<Matrix> matrix = read_matrix("a", file, diagnostics);
  if (!matrix) return "error";
  std::istringstream tape(make_job(*matrix).data);
  std::string triangle;
  std::string line;
  std::getline(tape, line);  // The order and the options.
  while (std::getline(tape, line)) triangle += (triangle.empty() ? "" : " / ") + line;
  return triangle;
}

TEST(MatrixFiles, GiveTheirMatrixOrTheCause) {
  const std::vector<Case> cases = read_cases();
  ASSERT_GT(cases.size(), 60U);
  for (const Case& each : cases) {
    SCOPED_TRACE(each.name);
    Diagnostics diagnostics;
    EXPECT_EQ(triangle_in(each.file, diagnostics), each.triangle);
    std::vector<std::string> messages;
    for (const Diagnostic& diagnostic : diagnostics) messages.push_back(render(diagnostic));
    std::vector<::testing::Matcher<std::string>> wanted;
    for (const std::string& part : each.messages) wanted.push_back(HasSubstr(part));
    EXPECT_THAT(messages, ::testing::ElementsAreArray(wanted));
  }
}

TEST(MatrixFiles, MayHaveAnyEncodingAndLineEnd) {
  std::string utf16 = "\xff\xfe";
  for (const char c : std::string_view("7\t1\r\n1\t3\r\n")) utf16 += {c, '\0'};
  for (const std::string& file : {utf16,
                                  std::string("\xef\xbb\xbf"
                                              "7,1\r1,3"),
                                  std::string(",\xe6,\xf8\r\n\xe6,7,1\r\n\xf8,1,3\r\n")}) {
    Diagnostics diagnostics;
    EXPECT_EQ(triangle_in(file, diagnostics), "7 / 1 3");
  }
}

TEST(MatrixFiles, MayBeTapesFromAnArchive) {
  std::string punched(20, '\0');
  for (const char c : std::string_view("7, 1\n1, 3\n\x19")) {
    punched += static_cast<char>(tape::with_odd_parity(static_cast<unsigned>(c)));
  }
  Diagnostics diagnostics;
  EXPECT_EQ(triangle_in(punched, diagnostics), "7 / 1 3");
  EXPECT_THAT(diagnostics.at(0).message, HasSubstr("odd parity"));
}

}  // namespace
}  // namespace rc4000::eigen
