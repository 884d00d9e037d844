// The readers of the formats. Each finds the place in the matrix of every cell. The first three
// give nothing if the file is not in their format, and refuse it if it is but has a fault.
#pragma once

#include <optional>

#include "tools/eigen/read/text.hpp"

namespace rc4000::eigen {

/// A file that starts with `%%MatrixMarket`.
std::optional<Grid> read_matrix_market(const Text& text);
/// What Octave's `save` writes, with lines such as `# type: matrix`.
std::optional<Grid> read_octave(const Text& text);
/// A matrix in brackets, as NumPy prints it or as one types it to MATLAB.
std::optional<Grid> read_literal(const Text& text);
/// One row to a line: CSV and its kin, and what a console shows.
Grid read_table(const Text& text);

}  // namespace rc4000::eigen
