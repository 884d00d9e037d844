// The whole report is slow under the sanitizers, so it is run once, in one test.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/sandbox.hpp"
#include "tools/verify/pins.hpp"
#include "tools/verify/render.hpp"

namespace rc4000::verify {
namespace {

using testing::HasSubstr;
using testing::Not;

std::size_t near_figures(const Report& report, const char* id) {
  return report.part(id)->count(Agreement::equal) + report.part(id)->count(Agreement::close);
}

void expect_agreement_with_1970(const Report& report) {
  EXPECT_EQ(report.part("printouts")->figures.size(), 28);
  EXPECT_EQ(report.part("printouts")->count(Agreement::equal), 27);
  EXPECT_THAT(report.part("printouts")->notes(), testing::ElementsAre("erratum 5"));
  EXPECT_EQ(report.part("accuracy")->figures.size(), 48);
  EXPECT_EQ(near_figures(report, "accuracy"), 35);
  EXPECT_EQ(report.near_without_erratum_4, 16);
  EXPECT_EQ(near_figures(report, "times/by-order") + near_figures(report, "times/by-eps1") +
                near_figures(report, "comparison/times"),
            32);
  std::map<std::string, std::size_t> equal;
  for (const Variation& variation : report.variations) equal[variation.id] = variation.equal;
  EXPECT_EQ(equal["arithmetic/unchanged"], 27);
  EXPECT_EQ(equal["arithmetic/as-printed"], 20);
  EXPECT_EQ(equal["arithmetic/rounded-sqrt"], 13);
}

void expect_every_figure_in_json(const Report& report) {
  const nlohmann::json json = nlohmann::json::parse(to_json(report));
  std::map<std::string, nlohmann::json> figures;
  for (const auto& part : json["parts"]) {
    for (const auto& figure : part["figures"]) figures[figure["id"]] = figure;
  }
  EXPECT_EQ(figures.size(), 28 + 48 + 15 + 7 + 40 + 2);
  const nlohmann::json& cell = figures["accuracy/I/20/8"];
  EXPECT_DOUBLE_EQ(cell["published"], 1.6e-8);
  EXPECT_NEAR(cell["ours"], 4.58e-8, 0.01e-8);
  EXPECT_EQ(cell["agreement"], "different");
  EXPECT_EQ(cell["note"], "conjecture 1");
}

void expect_each_change_to_be_named(const Report& report, const Archive& archive) {
  for (const auto& change : std::map<std::string, std::string>{{"accuracy/IV/15/6", "bits"},
                                                               {"times/by-eps1/7", "cycles"},
                                                               {"times/by-order/5/II", "check"}}) {
    Report changed = report;
    for (Pin& pin : changed.pins) {
      if (pin.id == change.first) pin.values.at(change.second).back() ^= 1;
    }
    check_pins(changed, archive);
    ASSERT_EQ(changed.faults.size(), 1) << change.first;
    EXPECT_EQ(changed.faults[0].id, change.first);
    EXPECT_THAT(summary(changed), HasSubstr(change.first + ": " + change.second));
  }
}

TEST(Report, IsReproducedAndPinned) {
  const Archive archive = Archive::built_in();
  Report report = rerun(archive);
  expect_agreement_with_1970(report);
  check_pins(report, archive);
  ASSERT_TRUE(report.faults.empty()) << summary(report);
  expect_every_figure_in_json(report);
  expect_each_change_to_be_named(report, archive);

  const std::string html = to_html(report);
  EXPECT_THAT(html, HasSubstr("1.87302306<mark>8</mark>"));
  EXPECT_THAT(html, HasSubstr("<svg"));
  for (const char* outside : {"<script", "<link", "src=", "url(", "href=\"http", "{{", "<!--"}) {
    EXPECT_THAT(html, Not(HasSubstr(outside)));
  }

  const auto read = [](const std::string& name) {
    return test::read_whole_file(test::project_path(name));
  };
  for (const auto& file : remake_results(report, read("docs/report.md"))) {
    EXPECT_TRUE(file.second == read(file.first))
        << file.first << " is stale: build the target repin";
  }
}

}  // namespace
}  // namespace rc4000::verify
