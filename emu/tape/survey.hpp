// The parts of a binary tape and the faults in them, for `boot` and `tape info`.
#pragma once

#include <cstddef>
#include <optional>

#include "emu/tape/binary.hpp"
#include "emu/tape/format.hpp"
#include "emu/tape/frames.hpp"
#include "emu/tape/loader.hpp"

namespace rc4000::tape {

struct Survey {
  BinaryTape binary;  ///< Its faults include those of the loader and of any text after it.
  std::optional<Loader> loader;
  /// What follows `binary.end`, unless that is only a trailer.
  std::optional<Format> rest;
  bool parity_restored = false;
};

Survey survey_binary(FrameSpan frames);

}  // namespace rc4000::tape
