// Pictures of a tape: eight tracks, with the small sprocket holes between tracks 3 and 4.
#pragma once

#include <string>
#include <string_view>

#include "emu/tape/labels.hpp"

namespace rc4000::tape {

/// For a terminal: a frame a line, with track 8, the high bit, on the left.
std::string draw_as_text(const LabelledTape& tape, bool colour = false);

/// A whole SVG document: the tape in strips from left to right, with track 1 at the top.
std::string draw_as_svg(const LabelledTape& tape, std::string_view title);

}  // namespace rc4000::tape
