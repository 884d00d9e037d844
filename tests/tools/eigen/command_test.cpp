// `rc4000 eigen` as a user runs it.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <string>
#include <utility>
#include <vector>

#include "tests/support/sandbox.hpp"

namespace rc4000::test {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

/// Its eigenvalues are 1 and 6, with the vectors (2, -1) and (1, 2) divided by their length.
constexpr std::string_view small_matrix = "2,2\n2,5\n";

TEST(EigenCommand, GivesJsonAndCsv) {
  const Sandbox box;
  const auto json = nlohmann::json::parse(box.run({"eigen", "-", "--json"}, small_matrix).output);
  EXPECT_NEAR(json.at("eigenvalues").at(0).get<double>(), 1, 1e-8);
  EXPECT_NEAR(json.at("eigenvalues").at(1).get<double>(), 6, 1e-8);
  const auto second = json.at("eigenvectors").at(1).get<std::vector<double>>();
  EXPECT_NEAR(second.at(1) / second.at(0), 2, 1e-8);
  EXPECT_LT(json.at("residuals").at(1).get<double>(), 1e-8);
  EXPECT_GT(json.at("computing_seconds").get<double>(), 0.01);

  const auto values = nlohmann::json::parse(
      box.run({"eigen", "-", "--json", "--values-only"}, small_matrix).output);
  EXPECT_EQ(values.at("eigenvalues"), json.at("eigenvalues"));
  EXPECT_TRUE(values.at("eigenvectors").empty());

  EXPECT_THAT(
      box.run({"eigen", "-", "--csv", "--m1", "2"}, small_matrix).output,
      ::testing::MatchesRegex("number,eigenvalue,residual,x1,x2\n"
                              "2,[56][.0-9]*,[-.e0-9]*,-?0.4472135[0-9]*,-?0.894427[0-9]*\n"));
}

TEST(EigenCommand, TheSavedJobTypesTheSame) {
  const Sandbox box;
  const CommandResult direct = box.run({"eigen", "-", "--job", "a.job"}, small_matrix);
  EXPECT_THAT(direct.output, HasSubstr("6.00000000"));
  EXPECT_THAT(box.read("a.job"), StartsWith("Run or debug this job with --store 65536."));
  EXPECT_EQ(box.run({"run", "a.job"}).output, direct.output + "end\n");
}

TEST(EigenCommand, WarnsOnStandardError) {
  const CommandResult result = Sandbox().run({"eigen", "-", "--json"}, "1 0\n0 1\n");
  EXPECT_EQ(result.exit_code, 0);
  EXPECT_THAT(result.error, HasSubstr("warning: eigenvectors 1 and 2 are not orthogonal"));
  EXPECT_TRUE(nlohmann::json::accept(result.output));
}

TEST(EigenCommand, RefusesWithExitCode2) {
  const Sandbox box;
  box.write("a.csv", small_matrix);
  box.write("skew.csv", "1,2\n3,4\n");
  box.write("book.xlsx", std::string("PK\3\4\24\0\0\0", 8));
  const std::pair<std::string, std::string> refusals[] = {
      {"skew.csv", "skew.csv:2:1: error: the matrix is not symmetric"},
      {"book.xlsx", "as CSV"},
      {"a.csv --m2 3", "at most 2"},
      {"a.csv --eps1 0", "eps1 must be a positive number"},
      {"a.csv --job a.csv", "is also the input"}};
  for (const auto& [words, cause] : refusals) {
    const CommandResult result = box.shell("rc4000 eigen " + words);
    EXPECT_EQ(result.exit_code, 2) << words;
    EXPECT_EQ(result.output, "") << words;
    EXPECT_THAT(result.error, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace rc4000::test
