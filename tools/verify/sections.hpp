// The sections of the report. Each function runs the programs of one section on the emulated
// machine, and adds its parts and its pins to the Report.
#pragma once

#include "emu/real.hpp"
#include "tools/job/load.hpp"
#include "tools/verify/report.hpp"

namespace rc4000::verify {

/// What a section reads from, and the report that it adds to.
struct Rerun {
  const Archive& archive;
  job::Settings settings;
  Report& report;
};

// listings.cpp
void rerun_printouts(const Rerun& run);
void rerun_arithmetic(const Rerun& run);

// tables.cpp
void rerun_accuracy(const Rerun& run);
void rerun_times(const Rerun& run);
void rerun_comparison(const Rerun& run);
void measure_size(const Rerun& run);

/// The 48 bits of a real, as twelve hexadecimal digits.
std::string bits_of(Real real);

}  // namespace rc4000::verify
