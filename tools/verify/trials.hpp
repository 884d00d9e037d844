// Runs the Algol programs in tapes/householder/experiments/, and reads the lines that they print.
#pragma once

#include <compare>
#include <map>
#include <string>

#include "emu/real.hpp"
#include "tools/job/load.hpp"
#include "tools/verify/archive.hpp"

namespace rc4000::verify {

/// The parameters of trial.alg.
struct TrialKey {
  enum Method { householder = 1, jacobi = 2 };

  int method = householder;
  int type = 1;
  int order = 0;
  int task = 1;
  int digits = 10;  ///< eps1 is ten to the minus this.

  auto operator<=>(const TrialKey&) const = default;
};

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

double to_double(Real real);

}  // namespace rc4000::verify
