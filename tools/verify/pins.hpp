// The pins are a regression test. pinned.txt and the .out files hold our own results as they were
// last accepted, and any change in a bit or a cycle makes `verify` fail until they are made anew.
// A line of pinned.txt has an id and some named values:
//
//     size/segments ours=8 published=9
#pragma once

#include <map>
#include <string>

#include "tools/verify/report.hpp"

namespace rc4000::verify {

/// Adds a fault for each result that has changed, appeared or gone, in the sections that were run.
void check_pins(Report& report, const Archive& archive);

/// The files that pin a whole report, by name.
std::map<std::string, std::string> make_pins(const Report& report);

}  // namespace rc4000::verify
