// A short cut past `prepare_boot`, for a program that goes straight from the punch to the reader.
#pragma once

#include "emu/tape/loader.hpp"

namespace rc4000::tape {

/// What `prepare_boot` makes of the image's self-loading tape and the data. A tape that was punched
/// a moment ago cannot be damaged, so it is not read back to check it.
BootTape punch_for_boot(LoadImage image, FrameSpan data);

}  // namespace rc4000::tape
