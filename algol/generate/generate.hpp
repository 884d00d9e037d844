#pragma once

#include "algol/catalog.hpp"
#include "algol/generate/code.hpp"

namespace rc4000::algol {

/// The code of a checked program, and of every external and library procedure that it can reach.
ObjectCode generate(const CheckedUnit& program, const Catalog& catalog);

}  // namespace rc4000::algol
