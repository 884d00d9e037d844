// Looks ahead for the timeline. A survey makes the same run as the user's machine, on a second one
// that nobody watches, and notes from time to time how far it has come and what it is doing.
#pragma once

#include <vector>

#include "tools/web/engine/json.hpp"
#include "tools/web/engine/session.hpp"

namespace rc4000::web {

class Survey {
 public:
  /// The run has the keys and deposits that the session's has now.
  explicit Survey(const Session& session);

  /// Goes on for a short while, unless the job has computed for as long as `horizon`. The answer
  /// has all that is known so far; src/protocol.ts has its shape.
  Json advance(Cycles horizon);

 private:
  enum class Activity { loading, computing, typing, waiting };
  enum class End { not_yet, ended, needs_input };

  /// The job's times so far, and what the machine has mostly done since the sample before.
  struct Sample {
    Cycles computing{};
    Cycles waiting{};
    Activity activity = Activity::loading;
    [[nodiscard]] Cycles time() const { return computing + waiting; }
  };

  void take_stride();
  void take_sample();
  [[nodiscard]] Activity activity_until(const Sample& now) const;

  debugger::Debugger debugger_;
  std::vector<Sample> samples_{Sample{}};
  std::vector<Cycles> program_starts_{Cycles{}};
  End end_ = End::not_yet;
};

}  // namespace rc4000::web
