// The page's view of reals: their bits, and an addition stage by stage.
#pragma once

#include <string>

#include "emu/real.hpp"
#include "tools/web/engine/json.hpp"

namespace rc4000::web {

/// A short spelling that gives these very bits back: a decimal number, or else `#` and 12 hex
/// digits.
std::string spell_exactly(Real real);

/// Both throw InputError for a text that is no real.
Json view_real(const std::string& text);
Json view_addition(const std::string& left, const std::string& right, bool subtract);

}  // namespace rc4000::web
