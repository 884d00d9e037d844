// Makes the files of the project that hold our results: the pins, the plot, and the tables in the
// manual. The build target `repin` writes them, and a test fails while any of them is out of date.
#include <fmt/core.h>

#include <cmath>

#include "tools/verify/pins.hpp"
#include "tools/verify/render.hpp"

namespace rc4000::verify {
namespace {

/// A Markdown table of the figures that are not close to 1970's. Those of our stand-in for jacobi
/// are left out, since they say nothing about the machine.
std::string differences_table(const Report& report) {
  std::string text = "| Figure | 1970 | Ours | Ratio | Note |\n|---|---|---|---|---|\n";
  for (const Part& part : report.parts) {
    for (const Figure& figure : part.figures) {
      if (figure.agreement != Agreement::different || figure.note == "stand-in") continue;
      text += fmt::format("| `{}` | {} | {} | {:.2f} | {} |\n", figure.id, figure.published,
                          figure.ours, figure.ratio(), figure.note);
    }
  }
  return text;
}

std::string times_table(const Report& report) {
  std::string text =
      "| Time | 1970 | Ours | Ratio | Ratio under `index.no` |\n|---|---|---|---|---|\n";
  const std::vector<Figure>& unchecked = report.times_without_index_checks.figures;
  std::size_t row = 0;
  for (const Figure* figure : report.householder_times()) {
    text += fmt::format("| {} | {} | {} | {:.2f} |", figure->label(), figure->published,
                        figure->ours, figure->ratio());
    // Only the times by order, which come first, were also taken without index checks.
    text += row < unchecked.size() ? fmt::format(" {:.2f} |\n", unchecked[row++].ratio()) : " |\n";
  }
  return text;
}

/// The report has no time for a single stage of the procedure. But where two runs differ only in
/// one stage, the difference between their times is the cost of that stage.
std::string stages_table(const Report& report) {
  std::string text = "| Stage | 1970 | Ours | Ratio |\n|---|---|---|---|\n";
  const auto add = [&](const char* title, const Part& part, const char* more, const char* less,
                       double scale, const char* unit) {
    const Figure* a = part.figure(part.id + "/" + more);
    const Figure* b = part.figure(part.id + "/" + less);
    if (a == nullptr || b == nullptr) throw InputError(part.id + " lacks a figure for the stages");
    const double published = (a->published_value - b->published_value) * scale;
    const double ours = (a->our_value - b->our_value) * scale;
    text += fmt::format("| {} | {:.3g} {} | {:.3g} {} | {:.2f} |\n", title, published, unit, ours,
                        unit, ours / published);
  };
  // The Sturm loop goes round 20 times for each bisection of a matrix of order 20. Four more digits
  // take 4 log2(10) more bisections, for each of the 20 eigenvalues.
  const double rounds = 20 * 4 * std::log2(10.0) * 20;
  add("One round of the Sturm loop (eps1 '-8 less '-4, over the extra rounds)",
      *report.part("times/by-eps1"), "8", "4", 1e6 / rounds, "µs");
  add("All eigenvectors at order 25 (task I less task II)", *report.part("times/by-order"), "25/I",
      "25/II", 1, "s");
  add("The same under `index.no`", report.times_without_index_checks, "25/I", "25/II", 1, "s");
  return text;
}

/// Replaces what stands between `<!-- repin NAME -->` and the next `<!-- end -->`.
void replace_block(std::string& manual, std::string_view name, std::string_view content) {
  const std::string opening = fmt::format("<!-- repin {} -->\n", name);
  const std::size_t begin = manual.find(opening);
  const std::size_t end = manual.find("<!-- end -->", begin);
  if (end == std::string::npos) {
    throw InputError(fmt::format("docs/report.md has no block called {}", name));
  }
  manual.replace(begin + opening.size(), end - begin - opening.size(), content);
}

}  // namespace

std::map<std::string, std::string> remake_results(const Report& report, std::string manual) {
  replace_block(manual, "summary", fmt::format("```\n{}```\n", table_of_parts(report)));
  replace_block(manual, "differences", differences_table(report));
  replace_block(manual, "times", times_table(report));
  replace_block(manual, "stages", stages_table(report));
  std::map<std::string, std::string> files = {{"docs/report.md", std::move(manual)},
                                              {"docs/timing-1970.svg", timing_plot(report)}};
  for (const auto& file : make_pins(report)) files["tapes/householder/" + file.first] = file.second;
  return files;
}

}  // namespace rc4000::verify
