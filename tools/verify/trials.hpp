// Runs the Algol programs in tapes/householder/experiments/, and reads the lines that they print.
// A trial is one timed call of householder or jacobi on one test matrix. The Algol procedure
// `trial` makes that call and prints a line about it. A table of the report is a series of trials.
#pragma once

#include <compare>
#include <map>
#include <string>

#include "emu/real.hpp"
#include "tools/job/load.hpp"
#include "tools/verify/archive.hpp"

namespace rc4000::verify {

/// The parameters of the procedure in trial.alg, which tell one trial from another.
struct TrialKey {
  enum Method { householder = 1, jacobi = 2 };

  int method = householder;
  int type = 1;  ///< The kind of test matrix: Type I to IV in the report.
  int order = 0;
  int task = 1;     ///< 1: all values and vectors. 2: all values. 3: the greatest, with its vector.
  int digits = 10;  ///< eps1 is ten to the minus this.

  auto operator<=>(const TrialKey&) const = default;
};

/// What one trial measured.
struct Trial {
  std::string seconds;  ///< As systime measured them.
  Cycles cycles{};      ///< Between the same two calls of systime.
  Real testnorm;
  std::string check;  ///< A sum over every bit of the eigenvalues and eigenvectors.
};

using Trials = std::map<TrialKey, Trial>;

/// Runs a program that calls `trial`. `options` are those of the algol command for householder.
/// Throws InputError if it does not finish.
Trials run_trials(const Archive& archive, const Source& program, const job::Settings& settings,
                  const std::string& options = {});

/// The real's value on the host, for showing and comparing. It never goes back into the machine.
double to_double(Real real);

}  // namespace rc4000::verify
