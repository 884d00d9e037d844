// Makes the files of the project that hold our results: the pins, the plot, and the tables in the
// manual. The build target `repin` writes them, and a test fails while any of them is out of date.
#pragma once

#include <map>
#include <string>

#include "tools/verify/report.hpp"

namespace rc4000::verify {

/// The pins, the plot, and docs/report.md, by their paths from the top of the project. In that
/// page, whatever stands between `<!-- repin NAME -->` and `<!-- end -->` is written anew.
std::map<std::string, std::string> remake_results(const Report& report, std::string manual);

}  // namespace rc4000::verify
