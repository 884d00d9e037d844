#include "tools/eigen/read/symmetry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "emu/text/counted.hpp"
#include "emu/text/escape.hpp"
#include "tools/eigen/read/entries.hpp"

namespace rc4000::eigen {
namespace {

/// Two entries that agree so far differ only by rounding, even in single precision.
constexpr int digits_that_must_agree = 6;
/// Where 0 was meant, double precision leaves noise some 16 digits below the greatest entry.
constexpr int digits_above_noise = 14;

/// The number's digits down to the place of 10^place, with its sign. So -123.456 gives -1234 for
/// the place -1. The caller sees to it that there are few enough for an integer.
std::int64_t digits_down_to(const Decimal& number, std::int64_t place) {
  if (number.digits.empty() || magnitude_of(number) <= place) return 0;
  std::string digits = number.digits;
  digits.resize(static_cast<std::size_t>(magnitude_of(number) - place), '0');
  return std::stoll((number.negative ? "-" : "") + digits);
}

/// As `magnitude_of`, but zero counts as less than any other number.
std::int64_t magnitude_or_least(const Decimal& number) {
  return number.digits.empty() ? -greatest_power : magnitude_of(number);
}

/// Whether two entries that are not equal differ only in their last digits. `greatest` is the
/// magnitude of the greatest entry in the matrix.
bool differ_by_rounding(const Decimal& a, const Decimal& b, std::int64_t greatest) {
  const std::int64_t own = std::max(magnitude_or_least(a), magnitude_or_least(b));
  const std::int64_t place = std::max(own - digits_that_must_agree, greatest - digits_above_noise);
  return std::abs(digits_down_to(a, place) - digits_down_to(b, place)) <= 1;
}

/// A short whole number has not been rounded, so it must equal its mirror image exactly.
bool is_exact(const Cell& cell) {
  return whole_number(cell.text.substr(cell.text.starts_with('-') ? 1 : 0)).has_value();
}

bool is_zero_on_one_side(std::size_t order, const std::vector<Decimal>& entries) {
  bool below = true;
  bool above = true;
  for (std::size_t row = 0; row < order; ++row) {
    for (std::size_t column = 0; column < row; ++column) {
      below = below && entries[row * order + column].digits.empty();
      above = above && entries[column * order + row].digits.empty();
    }
  }
  return below || above;
}

std::string describe_pair(const Grid& grid, std::size_t row, std::size_t column) {
  return fmt::format("{} holds {}, but {} holds {}", name_of_place(row, column),
                     in_quotes(grid.at(row, column).text), name_of_place(column, row),
                     in_quotes(grid.at(column, row).text));
}

Position position_of_pair(const Grid& grid, std::size_t row, std::size_t column) {
  const Cell& lower = grid.at(row, column);
  return (lower.line != nullptr ? lower : grid.at(column, row)).position();
}

}  // namespace

// Compares each entry below the diagonal with its mirror image. The first pair that truly differs
// is refused. Pairs that differ only by rounding are counted, and share one note.
Matrix lower_triangle_of(const Text& text, const Grid& grid, const std::vector<Decimal>& entries) {
  std::int64_t greatest = -greatest_power;
  for (const Decimal& entry : entries) greatest = std::max(greatest, magnitude_or_least(entry));

  Matrix matrix{grid.order};
  std::size_t rounded_pairs = 0;
  std::string first_pair;
  Position first_position;
  for (std::size_t row = 0; row < grid.order; ++row) {
    for (std::size_t column = 0; column <= row; ++column) {
      const Decimal& lower = entries[row * grid.order + column];
      const Decimal& upper = entries[column * grid.order + row];
      matrix.lower_triangle.push_back(lower);
      if (lower.negative == upper.negative && lower.digits == upper.digits &&
          lower.exponent == upper.exponent) {
        continue;
      }
      const bool both_exact = is_exact(grid.at(row, column)) && is_exact(grid.at(column, row));
      if (both_exact || !differ_by_rounding(lower, upper, greatest)) {
        text.refuse(position_of_pair(grid, row, column),
                    "the matrix is not symmetric: " + describe_pair(grid, row, column),
                    is_zero_on_one_side(grid.order, entries)
                        ? "to give only a triangle, leave out the zeros on the other side"
                        : "householder takes only symmetric matrices");
      }
      if (rounded_pairs++ == 0) {
        first_pair = describe_pair(grid, row, column);
        first_position = position_of_pair(grid, row, column);
      }
    }
  }
  if (rounded_pairs > 0) {
    text.note(first_position,
              fmt::format("the two triangles differ in the last digits in {}, and the lower one is "
                          "used: {}",
                          counted(rounded_pairs, "place"), first_pair));
  }
  return matrix;
}

}  // namespace rc4000::eigen
