// Gives any program of a job, loaded into a new machine.
//
// What a job does after a program depends on how far that program has read, since the commands and
// the data are in one text. So a program is named by the places at which those before it stopped
// reading. A job can only be read forwards, and to get an earlier program it is begun again.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "tools/job/sequencer.hpp"

namespace rc4000::debugger {

/// One program, or the several that a `start` command runs together under the nucleus.
using ProgramsOfRun = std::vector<std::shared_ptr<const algol::Program>>;

class JobCursor {
 public:
  JobCursor(std::vector<Source> files, std::optional<Source> data, const job::Settings& settings);
  /// A copy has the same text, and begins the job again when it is asked for a program.
  JobCursor(const JobCursor& other) : text_(other.text_) {}
  JobCursor& operator=(const JobCursor& other) { return *this = JobCursor(other); }
  JobCursor(JobCursor&&) = default;
  JobCursor& operator=(JobCursor&&) = default;
  ~JobCursor() = default;

  /// The program that follows those that have stopped at these places. Nothing is loaded if the job
  /// has no more. `ended` is the last of them, if it is at hand, for a warning about unread data.
  job::Prepared load(const std::vector<Position>& stops, const job::Loaded* ended = nullptr);

  /// All that the job runs, as far as can be told without running them.
  const std::vector<ProgramsOfRun>& programs();
  [[nodiscard]] const job::Settings& settings() const { return text_->settings; }

 private:
  struct Text {
    std::vector<Source> files;
    std::optional<Source> data;
    job::Settings settings;
  };

  [[nodiscard]] std::unique_ptr<job::Job> new_job() const;

  std::shared_ptr<const Text> text_;
  std::unique_ptr<job::Job> job_;
  std::vector<Position> stops_;  ///< Those before the program that `job_` gave last.
  std::optional<std::vector<ProgramsOfRun>> programs_;
};

}  // namespace rc4000::debugger
