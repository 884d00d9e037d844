// A program's data on its way from a text to the tape reader, and the way back from a frame on that
// tape to its place in the text.
#pragma once

#include <cstddef>

#include "tools/job/load.hpp"

namespace rc4000::job {

/// The text in ISO code, and then EM. A character that the code lacks is punched as `?`.
tape::Frames punch_data(const Source& data);

/// A warning if one of the first `frames` is such a `?`.
Diagnostics warn_of_substitutes(const Source& data, std::size_t frames);

/// Under a monitor, a program gets its data a block at a time. This is how many characters of the
/// last block it has yet to read.
std::size_t read_ahead(const algol::ProgramMap& map, const Machine& machine);

/// The place in the data that the reader has come to.
Position first_unread(const Loaded& loaded);

/// A warning if numbers are left in the data, unless the program was cut short by an alarm.
Diagnostics warn_of_unread_numbers(const Loaded& loaded);

}  // namespace rc4000::job
