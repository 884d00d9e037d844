// Shows a report, or a comparison of two printouts, as text, as JSON, as a web page or as a plot.
// Each function returns a string; the command decides where it goes.
#pragma once

#include <map>
#include <string>

#include "tools/verify/report.hpp"

namespace rc4000::verify {

/// A user's own job, held against a printout.
struct JobCheck {
  std::string job;
  std::string expected;  ///< The name of the file.
  Tolerance tolerance;
  Comparison comparison;

  [[nodiscard]] bool passed() const { return comparison.different_rows() == 0; }
};

// summary.cpp
std::string summary(const Report& report);
std::string summary(const JobCheck& check);
/// The counts for each part, with which the summary opens.
std::string table_of_parts(const Report& report);

// json.cpp
std::string to_json(const Report& report);
std::string to_json(const JobCheck& check);

// page.cpp: self-contained, without scripts.
std::string to_html(const Report& report);
std::string to_html(const JobCheck& check);

// plot.cpp: the published times and ours, by order and by eps1. Needs the section `times`.
std::string timing_plot(const Report& report);

// remake.cpp: the pins, the plot, and docs/report.md, by their paths from the top of the project.
// In that page, whatever stands between `<!-- repin NAME -->` and `<!-- end -->` is written anew.
std::map<std::string, std::string> remake_results(const Report& report, std::string manual);

}  // namespace rc4000::verify
