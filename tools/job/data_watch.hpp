// Warns where `read` takes data otherwise than its author is likely to have meant: `1e-8`, `3,14`,
// a malformed number, or an end that comes too soon. It only looks on, from a breakpoint in the
// library, so the run is the same with and without it.
//
//   DataWatch watch(program.map, data, first_frame);
//   watch.attach(machine);
//   while (machine.run().reason == StopReason::breakpoint && watch.observe(machine)) {}
//   Diagnostics warnings = watch.take_warnings();
#pragma once

#include <cstddef>
#include <memory>

#include "algol/program.hpp"
#include "emu/machine.hpp"
#include "emu/text/diagnostic.hpp"

namespace rc4000::job {

class DataWatch {
 public:
  /// After so many warnings comes a note that there are more, and then silence.
  static constexpr int most_warnings = 10;

  /// `data` is the text that the reader's tape holds from `first_frame` on; blank frames and
  /// rubouts there do not matter. The map and the data must outlive the watch.
  DataWatch(const algol::ProgramMap& map, const Source& data, std::size_t first_frame);
  ~DataWatch();
  DataWatch(const DataWatch&) = delete;
  DataWatch& operator=(const DataWatch&) = delete;

  /// Sets the breakpoint, if the program uses `read`. It may be called before the program is
  /// loaded.
  void attach(Machine& machine) const;

  /// Call it at a stop for a breakpoint. False if the breakpoint is not the watch's.
  bool observe(const Machine& machine);

  /// The warnings since the last call.
  Diagnostics take_warnings();

 private:
  class Observer;
  std::unique_ptr<Observer> observer_;
};

}  // namespace rc4000::job
