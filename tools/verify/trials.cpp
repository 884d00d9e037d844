#include "tools/verify/trials.hpp"

#include <fmt/core.h>

#include <cmath>
#include <sstream>

#include "tools/verify/jobs.hpp"
#include "tools/verify/observer.hpp"

namespace rc4000::verify {

/// Runs an experiment, which types one line for each trial. The line gives the trial's key, but its
/// figures are rounded. So the exact time and testnorm are taken from what the observer saw the
/// program read from the clock and pass to `write`.
Trials run_trials(const Archive& archive, const Source& program, const job::Settings& settings,
                  const std::string& options) {
  // A job line goes in front, to pass the options. It is line 0, so the others keep their numbers.
  Source householder = mended_householder(archive);
  householder.text = fmt::format("householder = algol {}\n{}", options, householder.text);
  householder.first_line = 0;
  const Observation seen = observe_to_end(
      {householder, archive.text("experiments/testmatrix.alg"),
       archive.text("experiments/testnorm.alg"), archive.text("experiments/jacobi.alg"),
       archive.text("experiments/trial.alg"), program},
      settings);

  // Each trial reads the clock twice, and writes two reals: the seconds and the testnorm. So
  // `second` is the index of both its second clock reading and its second real.
  Trials trials;
  std::size_t second = 1;
  std::istringstream printout(seen.printout);
  for (std::string line; std::getline(printout, line);) {
    std::istringstream words(line);
    std::string method;
    std::string rounded_testnorm;
    TrialKey key;
    Trial trial;
    if (!(words >> method >> key.type >> key.order >> key.task >> key.digits >> trial.seconds >>
          rounded_testnorm >> trial.check)) {
      continue;  // The heading, or `end`.
    }
    if (second >= seen.written.size() || second >= seen.clock_readings.size()) {
      throw InputError(
          fmt::format("{}: each trial must call systime twice and write two reals", program.name));
    }
    key.method = method == "jacobi" ? TrialKey::jacobi : TrialKey::householder;
    trial.cycles = seen.clock_readings[second] - seen.clock_readings[second - 1];
    trial.testnorm = seen.written[second];
    trials[key] = trial;
    second += 2;
  }
  return trials;
}

double to_double(Real real) {
  return std::ldexp(static_cast<double>(real.fraction()), real.exponent() - 35);
}

}  // namespace rc4000::verify
