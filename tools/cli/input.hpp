// Reads the programs, jobs and data that a command is given, whether they are text files or tapes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emu/tape/recovery.hpp"
#include "tools/cli/command_line.hpp"
#include "tools/cli/files.hpp"

namespace rc4000::cli {

/// For a program, a job, data or a timing table, as a text file or on tape.
inline constexpr std::size_t max_text_size = std::size_t{32} << 20;

/// The options that tell how tapes are to be read.
struct TapeReading {
  bool ignore_errors = false;
  std::optional<tape::Recovery> format;  ///< What `--format` says, if it is given.

  /// Adds `--format` and `--ignore-tape-errors`.
  void add_to(Command& command);
  void add_format_to(Command& command);

  [[nodiscard]] tape::OnDamage on_damage() const {
    return ignore_errors ? tape::OnDamage::read_on : tape::OnDamage::stop;
  }
  /// `--format` is about the command's own files. This is for the others, such as `--data`.
  [[nodiscard]] TapeReading guessing() const { return {ignore_errors}; }
  /// What must be done to the file before it is read. Empty if nothing, and if its format is
  /// unknown.
  [[nodiscard]] std::optional<tape::Recovery> plan_for(const InputFile& file) const;
};

/// Recovers a tape from an archive, with a note about each thing that is done to it.
InputFile recovered(InputFile file, const TapeReading& reading);

/// Decodes a text file or a text tape, and reports any warnings about it.
Source decode_text(const InputFile& file, tape::OnDamage on_damage);
Source read_text(Files& files, const std::string& path, const TapeReading& reading);

/// Whether the name says that the file is a SLANG text.
bool has_slang_name(std::string_view path);

/// The files of a job: either texts, or one binary tape.
struct ProgramFiles {
  std::vector<Source> texts;
  std::optional<InputFile> binary;
};
ProgramFiles read_program(Files& files, const std::vector<std::string>& paths,
                          const TapeReading& reading);

/// The error's message, and for a refused tape the command or option that may help.
std::string with_hint(const std::exception& error);

}  // namespace rc4000::cli
