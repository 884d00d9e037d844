// Each NAME.alg in tapes/examples, with NAME.txt there as its data, types the NAME.out here.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

#include "tests/algol/support/run_algol.hpp"

namespace rc4000::testing {
namespace {

std::filesystem::path examples_folder() {
  return RC4000_SOURCE_DIR "/tapes/examples";
}

std::string example_file(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream(examples_folder() / name).rdbuf();
  return text.str();
}

std::string expected_output(const std::string& name) {
  return example_file("../../tests/tapes/examples/" + name + ".out");
}

/// The times that mix.alg types follow the code generator, so any but zero will do.
std::string without_times(std::string output) {
  for (auto at = output.find(" ms\n"); at != std::string::npos; at = output.find(" ms\n", at + 1)) {
    if (output.compare(at - 4, 4, "0.00") != 0) output.replace(at - 4, 4, "#.##");
  }
  return output;
}

TEST(Examples, TypeTheirOutput) {
  int count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(examples_folder())) {
    if (entry.path().extension() != ".alg") continue;
    const std::string name = entry.path().stem();
    const AlgolRun run = run_algol(example_file(name + ".alg"), {example_file(name + ".txt")});
    EXPECT_EQ(run.messages, "") << name;
    EXPECT_EQ(without_times(run.output), expected_output(name)) << name;
    ++count;
  }
  EXPECT_GE(count, 10);
}

TEST(Examples, LowPrecisionShowsTheRoundingError) {
  const std::string output =
      run_algol(example_file("rounding.alg"), {.low_precision = true}).output;
  EXPECT_EQ(output, expected_output("rounding-low-precision"));
  EXPECT_NE(output, expected_output("rounding"));
}

TEST(Examples, EigenvaluesSaysWhatIsWrongAndShowsSmallValues) {
  for (const auto& [data, complaint] :
       {std::pair("", "must start with the order"), std::pair("2  1 2 2", "too few numbers"),
        std::pair("2,1,1 1,2,1 1,1,2", "too many numbers"),
        std::pair("2  1 2 3 4", "not symmetric"), std::pair("2  0 0 0 0", "is zero"),
        std::pair("2  1 0 0 1", "may not be orthogonal"),
        std::pair("2  2'-9 2'-9 2'-9 5'-9", "6.0000000'-009")}) {
    EXPECT_THAT(run_algol(example_file("eigenvalues.alg"), {data}).output,
                ::testing::HasSubstr(complaint));
  }
}

}  // namespace
}  // namespace rc4000::testing
