// Finds out what parts the cells of a table.
#pragma once

#include <optional>
#include <vector>

#include "tools/eigen/read/text.hpp"

namespace rc4000::eigen {

/// The separator that a line such as Excel's `sep=;` declares.
std::optional<char> declared_separator(const Line& line);

/// The separator that stands between the numbers of these lines, as `Text::split` takes it.
char find_separator(const Text& text, const std::vector<const Line*>& lines);

}  // namespace rc4000::eigen
