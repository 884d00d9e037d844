// What a debugger is started on: an Algol job, a SLANG text or a self-loading tape.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "emu/slang/assembler.hpp"
#include "tools/debugger/job_cursor.hpp"
#include "tools/job/load.hpp"

namespace rc4000::debugger {

struct Target {
  job::Loaded loaded;
  /// Empty but for a SLANG program.
  Source slang_source;
  slang::Assembly assembly;
  std::optional<JobCursor> job;  ///< Has the other programs of an Algol job.
};

struct Opened {
  job::Outcome outcome = job::Outcome::done;
  Diagnostics diagnostics;
  std::optional<Target> target;  ///< Empty after an error.
};

// Each gives a machine with the tape in its reader and the autoload key pressed.

/// The job is at its first program. A text tape becomes a Source through tape::read_input.
Opened open_job(std::vector<Source> files, std::optional<Source> data = std::nullopt,
                const job::Settings& settings = {});
Opened open_slang(Source source, const std::optional<Source>& data = std::nullopt,
                  const job::Settings& settings = {});
Opened open_tape(const std::string& name, tape::FrameSpan frames,
                 const std::optional<Source>& data = std::nullopt,
                 const job::Settings& settings = {},
                 tape::OnDamage on_damage = tape::OnDamage::stop);

}  // namespace rc4000::debugger
