// Runs a job and notes what a printout is too coarse to show: the bits of each real that is
// written, and the cycle of each call of systime. It only looks, through breakpoints.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "emu/real.hpp"
#include "tools/job/run.hpp"

namespace rc4000::verify {

struct Observation {
  job::Outcome outcome = job::Outcome::done;
  std::string printout;
  std::string messages;  ///< What `run` would put on standard error.
  job::Stats stats;
  std::vector<Real> written;
  std::vector<Cycles> clock_readings;  ///< Computing time.
  bool overran = false;                ///< It was stopped for typing too much.
};

Observation observe(std::vector<Source> files, std::optional<Source> data,
                    const job::Settings& settings,
                    std::size_t longest_printout = std::numeric_limits<std::size_t>::max());
Observation observe(job::Loaded& loaded, const job::Settings& settings,
                    std::size_t longest_printout);

/// For the report's own programs: throws InputError, with the messages, unless the job finishes.
Observation observe_to_end(std::vector<Source> files, job::Settings settings);

}  // namespace rc4000::verify
