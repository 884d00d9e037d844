// Takes a job from one program to the next. The command, the debugger and the workbench run a
// program in their own ways, but all get their programs from here.
//
//     Sequencer sequencer(job, settings);
//     for (Prepared next = sequencer.next(); next.loaded; next = sequencer.next()) {
//       ... show next.diagnostics, and run next.loaded->machine ...
//       sequencer.finish(*next.loaded);
//     }
#pragma once

#include <cstddef>
#include <optional>

#include "tools/job/data.hpp"
#include "tools/job/load.hpp"

namespace rc4000::job {

class Sequencer {
 public:
  Sequencer(Job& job, const Settings& settings) : job_(job), settings_(settings) {}

  /// Loads the job's next program into a new machine. Nothing is loaded at the end of the job, or
  /// after an error.
  Prepared next() { return prepare(job_.has_files() ? job_.next() : only_children()); }
  /// The same for the program that Job::first gives.
  Prepared first() {
    return prepare(job_.has_files() || settings_.children.empty() ? job_.first() : only_children());
  }
  /// Tells the job how far the program has read, so that it can go on from there.
  void finish(const Loaded& loaded);

 private:
  std::optional<Call> only_children() const;
  Prepared prepare(std::optional<Call> call);

  Job& job_;
  const Settings& settings_;
  bool has_loaded_ = false;
  DataPunch data_punch_;
  /// The last program's data, and how much of it was read. Numbers that are left get their warning
  /// only at the end of the job, since a later program may read on.
  Source last_data_;
  std::size_t last_read_ = 0;
};

}  // namespace rc4000::job
