#pragma once

#include <memory>

#include "algol/ast.hpp"
#include "emu/text/diagnostic.hpp"

namespace rc4000::algol {

/// Scans and parses the first program or external of the text. After a syntax error the unit holds
/// what could be made out, and may still be checked; it is null if there was nothing to parse.
/// A `message` comment becomes a diagnostic of severity `note`.
std::unique_ptr<Unit> parse(Source source, Diagnostics& diagnostics);

/// Scans and parses a text that is one expression, for the debugger. Null after an error.
ExpressionPtr parse_expression(const Source& source, Diagnostics& diagnostics);

}  // namespace rc4000::algol
