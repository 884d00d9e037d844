// Makes the job that finds a matrix's eigenvalues: the Algol program driver.alg, and a data tape.
// The host only spells the numbers as `read` wants them. The machine does all the arithmetic.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "tools/eigen/matrix.hpp"

namespace rc4000::eigen {

struct Options {
  /// The first and the last eigenvalue that is wanted, counted from 1 for the least.
  std::optional<std::size_t> m1;
  std::optional<std::size_t> m2;
  std::string eps1;  ///< As the user wrote it. If it is empty, it follows the size of the matrix.
  bool values_only = false;
  bool all_digits = false;  ///< For other programs to read, and not only those that can be trusted.
};

struct Job {
  std::string program;  ///< Its heading says how large a store it needs.
  std::string data;
  std::uint32_t store_words = 0;
};

/// Throws InputError if the options do not suit the matrix.
Job make_job(const Matrix& matrix, const Options& options = {});

}  // namespace rc4000::eigen
