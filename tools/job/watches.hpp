// All that the host looks out for while an Algol program runs: data that `read` takes otherwise
// than was meant, and integer overflow. None of it changes the run.
//
//     Watches watches(loaded);
//     watches.attach();
//     do {
//       stop = loaded.machine.run();
//       watches.observe();
//       show(watches.take_warnings());
//     } while (stop.reason == StopReason::breakpoint);
#pragma once

#include <list>
#include <set>

#include "tools/job/data_watch.hpp"
#include "tools/job/load.hpp"

namespace rc4000::job {

class Watches {
 public:
  /// Without a program's map there is nothing to watch.
  explicit Watches(Loaded& loaded);
  ~Watches() { loaded_.machine.on_overflow = nullptr; }
  Watches(const Watches&) = delete;
  Watches& operator=(const Watches&) = delete;

  /// Sets the breakpoints that are needed. Call it again if the machine's are cleared.
  void attach();
  /// Call it when the machine has stopped, once for each place in the run.
  void observe();
  /// Each warning is given once.
  Diagnostics take_warnings();

 private:
  void warn_of_overflow(const algol::ProgramMap& map, Address address);

  Loaded& loaded_;
  std::list<DataWatch> data_watches_;  ///< One for each program.
  Diagnostics warnings_;
  std::set<const algol::ProgramMap*> warned_of_overflow_;
};

}  // namespace rc4000::job
