// What a cell holds, and the reading of numbers as different countries and programs spell them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/decimal.hpp"
#include "tools/eigen/read/text.hpp"

namespace rc4000::eigen {

enum class Content {
  empty,
  number,
  faulty,  ///< It stands where a number was meant: `NaN`, `#REF!`, `(1.25)`, `...`.
  word,    ///< It could be a label, or a part of a title.
};
Content content_of(std::string_view cell);

/// Whether it is a spreadsheet's `#REF!`, `#N/A` or the like, in any language.
bool is_error_value(std::string_view cell);

/// The number, if the cell is one with a decimal point or without decimals.
std::optional<Decimal> plain_number(std::string_view cell);

/// How many digits stand before the point: 3 for 123.4, 0 for 0.5, and -2 for 0.005.
inline std::int64_t magnitude_of(const Decimal& number) {
  return number.exponent + static_cast<std::int64_t>(number.digits.size());
}

/// The machine's reals reach 1e616. This leaves room for eigenvalues above the entries, and for
/// residuals below them.
inline constexpr int greatest_power = 600;
bool is_in_range(const Decimal& number);

/// Refuses a cell that is no number, and says why. `place` is like `row 2, column 3`.
[[noreturn]] void refuse_entry(const Text& text, const Cell& cell, const std::string& place);

/// The value of each cell of the grid, in the same order.
std::vector<Decimal> read_entries(const Text& text, const Grid& grid);

}  // namespace rc4000::eigen
