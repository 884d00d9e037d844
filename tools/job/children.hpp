// Punches the tape for a run under the nucleus, and makes the children that go on it.
//
//     the nucleus, self-loading | a binin tape for each child | the word "end" | the data
//
// The nucleus reads all of that itself, and decides where each child goes. The host learns the
// addresses beforehand by letting a second machine read the same tape.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "emu/tape/binin.hpp"
#include "tools/job/load.hpp"

namespace rc4000::job {

/// The first program of a job's text, with the data that follows it. Empty after an error.
std::optional<Child> compile_child(std::string name, Source text, algol::Options options,
                                   Diagnostics& diagnostics);
/// A SLANG text, which starts at its first word. It must name its own words relatively, since
/// nothing is relocated. Empty after an error.
std::optional<Child> assemble_child(std::string name, const Source& text, Diagnostics& diagnostics);

/// Loads `own`, and then the children of the settings. The reader gets `data`, or if that is blank,
/// the data of the one child that has any. Throws InputError if the children are too many, if a
/// name is bad or taken, if several have data, or if the store does not suit.
Loaded load_under_nucleus(std::vector<Child> own, Source data, const Settings& settings);

}  // namespace rc4000::job
