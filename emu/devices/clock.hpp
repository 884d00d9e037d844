// Device 3: the interval clock. It keeps no count of its own, since its reading follows from the
// machine's time. It requests its interrupt at each whole multiple of the interval.
#pragma once

#include <chrono>

#include "emu/devices/device.hpp"

namespace rc4000 {

struct Clock {
  static constexpr Cycles unit = std::chrono::microseconds(100);

  Cycles next_tick = never;  ///< When it next requests its interrupt.

  /// A 14-bit count of tenths of a millisecond.
  static Word sense(Cycles now) { return Word(now / unit & 0x3fff); }
  void tick(Cycles now, Cycles interval) { next_tick = (now / interval + 1) * interval; }

  bool operator==(const Clock&) const = default;
};

}  // namespace rc4000
