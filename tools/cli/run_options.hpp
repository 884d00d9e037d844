// The options that `run`, `boot` and `debug` share, and the reading of the files that they name.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tools/cli/command_line.hpp"
#include "tools/cli/files.hpp"
#include "tools/cli/input.hpp"
#include "tools/job/load.hpp"
#include "tools/job/trace.hpp"

namespace rc4000::cli {

/// What one `--process NAME=FILE` says.
struct ProcessOption {
  std::string name;
  std::string path;
};

struct RunOptions {
  std::string data;
  std::optional<std::int64_t> store;
  std::optional<std::int64_t> max_instructions;
  std::optional<double> max_time;
  std::string timing;
  bool low_precision = false;
  std::string punch;
  std::optional<double> realtime;  ///< Emulated seconds to a real one.
  std::optional<job::Tracer::Detail> trace;
  bool profile = false;
  bool stats = false;
  bool skip_loading = false;
  TapeReading tapes;
  algol::Options compiling;   ///< See add_compile_options.
  bool operator_key = false;  ///< An option of `boot` alone.
  std::vector<ProcessOption> processes;

  void add_to(Command& command);
  /// Only those that can change what a program prints: its data, the machine and the limits.
  void add_machine_to(Command& command);
  /// `--monitor` and `--process`.
  void add_monitor_to(Command& command);

  /// Reads the `--timing` file, if any.
  [[nodiscard]] job::Settings settings(Files& files) const;
  /// Reads and compiles the files of `--process` into the settings. False after errors in their
  /// texts, which it reports.
  [[nodiscard]] bool add_processes(Files& files, job::Settings& settings) const;
  /// The `--data` file, if any.
  [[nodiscard]] std::optional<Source> read_data(Files& files) const;
};

/// Loads a tape that `compile --monitor` has punched, beside the children of the settings.
job::Loaded load_under_monitor(Files& files, const InputFile& tape, const RunOptions& options,
                               const job::Settings& settings);

/// The options of the commands that compile Algol.
void add_compile_options(Command& command, algol::Options& options);

inline ExitCode exit_code(job::Outcome outcome) {
  return static_cast<ExitCode>(outcome);
}

}  // namespace rc4000::cli
