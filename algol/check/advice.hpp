// The words of the checker's messages.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "algol/symbol.hpp"

namespace rc4000::algol {

struct Advice {
  std::string message;
  std::string hint;
};

/// About a name that is not declared: another Algol's, or near one of those in sight.
Advice advice_on_undeclared(const std::string& name, const std::vector<std::string>& in_sight);

/// For whatever needs zones on the backing store.
Advice advice_on_backing_store(std::string_view what);

/// `an integer`, `a label`.
std::string describe(Type type);
/// The same, but `a number` for integer and real, as either will do for the other.
std::string describe_wanted(Type type);
/// `an integer variable`, `a real array`, `a switch`.
std::string describe(const Symbol& symbol);
/// `1 subscript`, `no parameters`.
std::string counted_or_none(std::size_t count, std::string_view noun);

}  // namespace rc4000::algol
