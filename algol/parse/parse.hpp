#pragma once

#include <memory>

#include "algol/ast.hpp"
#include "emu/text/diagnostic.hpp"

namespace rc4000::algol {

/// Scans and parses the first program or external of the text. After a syntax error the unit holds
/// what could be made out, and may still be checked; it is null if there was nothing to parse.
/// A `message` comment becomes a diagnostic of severity `note`.
std::unique_ptr<Unit> parse(Source source, Diagnostics& diagnostics);

/// Where the texts of a job or a file end: the number of whole lines from the start of `source` to
/// the `end` that closes its first program or external, or all of them if none does.
int lines_in_first_unit(const Source& source);

}  // namespace rc4000::algol
