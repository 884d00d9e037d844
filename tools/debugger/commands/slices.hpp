// Parts of an array, which `print` takes beside expressions:
//
//     a(2:4)       the elements from 2 to 4
//     a(2, 1:3)    a part of a row; a(:, 1) is a whole column, and a(3:) goes to the upper bound
//     a(2)@3       three elements from a(2) on, as in gdb; *100@3 is three words
#pragma once

#include <optional>
#include <vector>

#include "tools/debugger/commands/session.hpp"

namespace rc4000::debugger {

struct ArraySlice {
  std::vector<std::int64_t> extents;  ///< How many values each range has.
  std::vector<Cell> cells;            ///< The first elements, by rows.
};

/// Empty unless the text has the form of a slice.
std::optional<ArraySlice> find_slice(const Session& session, Text text, std::int64_t most_elements);

}  // namespace rc4000::debugger
