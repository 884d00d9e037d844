// Corrections to a transcription, kept apart from it so that the text stays as it was printed.
#pragma once

#include "emu/text/source.hpp"

namespace rc4000::algol {

/// In `errata`, a line `- old` and then a line `+ new` replace the one line of the text that reads
/// `old`, keeping its indentation. Other lines are commentary.
/// Throws InputError unless each `old` matches exactly one line.
Source apply_errata(const Source& text, const Source& errata);

}  // namespace rc4000::algol
