#pragma once

#include <algorithm>
#include <chrono>

#include "emu/word.hpp"
#include "tools/cli/interrupt.hpp"

namespace rc4000::cli {

/// Holds the machine's clock to the host's, for `--realtime`: run for `slice()`, then `wait_for`
/// the host's clock to catch up.
class Pacer {
 public:
  /// `factor` is emulated seconds to a real one.
  explicit Pacer(double factor) : factor_(factor) {}

  /// Call it at the start, and after any pause that the machine should not make up for.
  void restart(Cycles now) {
    emulated_start_ = now;
    real_start_ = Clock::now();
  }

  [[nodiscard]] Cycles slice() const {
    return std::max(Cycles(1), std::chrono::duration_cast<Cycles>(real_slice * factor_));
  }

  void wait_for(Cycles now) const {
    const Seconds real = std::min(Seconds(now - emulated_start_) / factor_, longest);
    sleep_until(real_start_ + std::chrono::duration_cast<Clock::duration>(real));
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;
  static constexpr Seconds real_slice{0.02};
  static constexpr Seconds longest{1e9};  ///< Keeps the host's clock from overflowing.

  double factor_;
  Cycles emulated_start_{};
  Clock::time_point real_start_;
};

}  // namespace rc4000::cli
