// The options that `run`, `boot` and `debug` share, and the reading of the files that they name.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "emu/tape/frames.hpp"
#include "tools/cli/command_line.hpp"
#include "tools/cli/files.hpp"
#include "tools/job/load.hpp"
#include "tools/job/trace.hpp"

namespace rc4000::cli {

/// For a program, a job, data or a timing table, as a text file or on tape.
inline constexpr std::size_t max_text_size = std::size_t{32} << 20;

inline tape::OnDamage on_damage(bool ignore_tape_errors) {
  return ignore_tape_errors ? tape::OnDamage::read_on : tape::OnDamage::stop;
}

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
  bool ignore_tape_errors = false;
  algol::Options compiling;   ///< See add_compile_options.
  bool operator_key = false;  ///< An option of `boot` alone.

  void add_to(Command& command);
  /// Only those that can change what a program prints: its data, the machine and the limits.
  void add_machine_to(Command& command);

  [[nodiscard]] tape::OnDamage on_damage() const { return cli::on_damage(ignore_tape_errors); }
  /// Reads the `--timing` file, if any.
  [[nodiscard]] job::Settings settings(Files& files) const;
  /// The `--data` file, if any.
  [[nodiscard]] std::optional<Source> read_data(Files& files) const;
};

void add_ignore_tape_errors(Command& command, bool& value);
/// The options of the commands that compile Algol.
void add_compile_options(Command& command, algol::Options& options);

/// Decodes a text file or a text tape, and reports any warnings about it.
Source decode_text(const InputFile& file, tape::OnDamage on_damage);
std::vector<Source> read_texts(Files& files, const std::vector<std::string>& paths,
                               tape::OnDamage on_damage);

inline ExitCode exit_code(job::Outcome outcome) {
  return static_cast<ExitCode>(outcome);
}

}  // namespace rc4000::cli
