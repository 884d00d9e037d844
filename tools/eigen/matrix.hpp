// Reads a symmetric matrix from a file as today's programs save it. docs/eigen.md lists the forms.
//
//     Diagnostics diagnostics;
//     const std::optional<Matrix> matrix = read_matrix("a.csv", "2,1\n1,2\n", diagnostics);
//
// The entries stay decimal digits, and are never turned into the host's numbers. The stages are in
// read/. First text.hpp cuts the text into cells. Then one of the readers in formats.hpp finds each
// cell's place in the matrix. Last, entries.hpp reads the numbers and symmetry.hpp compares them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/decimal.hpp"
#include "emu/text/diagnostic.hpp"

namespace rc4000::eigen {

inline constexpr std::size_t greatest_order = 500;

struct Matrix {
  std::size_t order = 0;
  /// Row after row. No entry has zeros at either end of its digits, so zero has no digits at all.
  std::vector<Decimal> lower_triangle;
};

/// Empty if the file is not clearly one symmetric matrix. The last diagnostic is then an error that
/// says why. Notes tell what was passed over. Throws InputError if the file is not a text.
std::optional<Matrix> read_matrix(const std::string& name, std::string_view octets,
                                  Diagnostics& diagnostics);

}  // namespace rc4000::eigen
