#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "algol/layout.hpp"

namespace rc4000::algol {

struct LayoutFault {
  int offset = 0;
  std::string message;
};

/// Takes apart what stands between `<<` and `>`.
std::variant<Layout, LayoutFault> parse_layout(std::string_view text);

}  // namespace rc4000::algol
