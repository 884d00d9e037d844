// The sections of the report. Each adds its parts and its pins.
#pragma once

#include "emu/real.hpp"
#include "tools/job/load.hpp"
#include "tools/verify/report.hpp"

namespace rc4000::verify {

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

/// Twelve hexadecimal digits.
std::string bits_of(Real real);

}  // namespace rc4000::verify
