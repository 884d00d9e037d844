// The RC 4000 handed out its backing store in segments, so the size of a program was given in them.
#pragma once

namespace rc4000::algol {

inline constexpr int words_in_a_segment = 256;

/// A segment that is only partly used counts as a whole one.
constexpr int segments_for(int words) {
  return (words + words_in_a_segment - 1) / words_in_a_segment;
}

}  // namespace rc4000::algol
