#include "tools/eigen/matrix.hpp"

#include <fmt/core.h>

#include "emu/tape/input.hpp"
#include "emu/tape/recovery.hpp"
#include "tools/eigen/read/entries.hpp"
#include "tools/eigen/read/formats.hpp"
#include "tools/eigen/read/symmetry.hpp"

namespace rc4000::eigen {
namespace {

/// A file that holds a matrix, but not as text.
struct BinaryForm {
  std::string_view start;
  std::string_view description;
  std::string_view remedy;
};

constexpr BinaryForm binary_forms[] = {
    {"PK\3\4", "a workbook or another zip archive", "save the sheet with the matrix as CSV"},
    {"\xd0\xcf\x11\xe0", "a workbook or another office document",
     "save the sheet with the matrix as CSV"},
    {"\x93NUMPY", "a binary NumPy file", "save the matrix with numpy.savetxt"},
    {"MATLAB ", "a binary MATLAB file", "save the matrix with `save -ascii -double`"},
};

void refuse_binary_forms(const std::string& name, std::string_view octets) {
  for (const BinaryForm& form : binary_forms) {
    // A text may start with the word MATLAB too, but it has no octet of zero.
    if (octets.starts_with(form.start) && octets.find('\0') != std::string_view::npos) {
      throw InputError(
          fmt::format("{}: this is {}\n  hint: {}", name, form.description, form.remedy));
    }
  }
}

/// The formats that name themselves are asked first. Whatever is left must be a table.
Grid read_any_format(const Text& text) {
  for (const auto reader : {read_matrix_market, read_octave, read_literal}) {
    if (std::optional<Grid> grid = reader(text)) return std::move(*grid);
  }
  return read_table(text);
}

}  // namespace

std::optional<Matrix> read_matrix(const std::string& name, std::string_view octets,
                                  Diagnostics& diagnostics) {
  refuse_binary_forms(name, octets);
  const tape::Frames frames = tape::recover(name, tape::as_frames(octets), diagnostics);
  const tape::Input input = tape::read_input(name, tape::as_octets(frames));
  diagnostics.insert(diagnostics.end(), input.warnings.begin(), input.warnings.end());
  try {
    const Text text(input.source, diagnostics);
    const Grid grid = read_any_format(text);
    return lower_triangle_of(text, grid, read_entries(text, grid));
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

}  // namespace rc4000::eigen
