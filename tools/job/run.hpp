// Runs jobs and tapes to their end.
//
//     const Result result = run_job({{"hello.alg", "begin write(out, <:hello:>) end"}});
//     // result.output is "hello\nend\n"
//
// For output as it comes, or keys as they are struck, give a Runner a Host of your own.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/job/load.hpp"

namespace rc4000::job {

struct Stats {
  std::uint64_t instructions = 0;  ///< Without the rounds of waiting loops.
  Cycles computing{};
  Cycles waiting{};

  [[nodiscard]] Cycles time() const { return computing + waiting; }
  bool operator==(const Stats&) const = default;
};

Stats stats_of(const Machine& machine);
/// The three lines of `--stats`.
std::string print_stats(const Stats& stats);
/// In seconds, to the microsecond: `1.250000`.
std::string print_seconds(Cycles time);

/// The world around the machine.
class Host {
 public:
  virtual ~Host() = default;

  /// What the typewriter has typed, in UTF-8.
  virtual void typed(std::string_view text) = 0;
  virtual void punched(tape::FrameSpan frames) = 0;
  /// Waits for more keys, in ISO code. Empty at the end of the input.
  virtual std::string keys() = 0;
  /// Messages for the user, which the machine has no part in.
  virtual void report(const Diagnostics& diagnostics) = 0;
  virtual void tell(std::string_view text) = 0;

  /// Before and after each program.
  virtual void begin(Loaded& /*loaded*/) {}
  virtual void end(const Loaded& /*loaded*/) {}
  /// Runs the machine. It may stop short of the limits, and is then called again.
  virtual Stop advance(Loaded& loaded, const Limits& limits) { return loaded.machine.run(limits); }
  virtual bool interrupted() { return false; }
};

class Runner {
 public:
  Runner(const Settings& settings, Host& host) : settings_(settings), host_(host) {}

  /// Each program gets a new machine. An alarm ends that program, and the job goes on.
  Outcome run(Job& job);
  Outcome run(Loaded& loaded);

  /// Of all the runs so far.
  [[nodiscard]] const Stats& stats() const { return stats_; }

 private:
  Outcome run_program(Loaded& loaded);
  Stop run_to_end(Loaded& loaded, const Limits& limits);
  Outcome conclude(const Loaded& loaded, const Stop& stop, const Limits& limits);

  Settings settings_;
  Host& host_;
  Stats stats_;
  std::string unread_keys_;
};

struct Result {
  Outcome outcome = Outcome::done;
  std::string output;  ///< What the typewriter typed, in UTF-8.
  tape::Frames punched;
  Diagnostics diagnostics;
  std::string messages;  ///< What the command puts on standard error, the diagnostics included.
  Stats stats;
};

/// `keys` is all of the typewriter's input, in UTF-8.
Result run_job(std::vector<Source> files, std::optional<Source> data = std::nullopt,
               const Settings& settings = {}, std::string_view keys = {});

/// Text as typewriter keys; `?` stands for a character outside the code.
std::string to_keys(std::string_view text);

/// Whether a machine that halted at the address did so after an alarm: the two words after the
/// jump then hold the text `<:alarm:>`.
bool halted_in_alarm(const Machine& machine, Address jump);

/// Where the machine is: its address, and the lines of an Algol program, innermost first.
std::string whereabouts(const Loaded& loaded);

}  // namespace rc4000::job
