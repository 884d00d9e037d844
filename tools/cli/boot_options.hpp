// Starting a bare machine from a binary tape or a core image, for `boot`, `debug` and `run`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "tools/cli/run_options.hpp"

namespace rc4000::cli {

struct BootOptions {
  std::string core;
  std::optional<std::int64_t> start;
  bool raw_tape = false;
  bool raw_data = false;

  /// `file` is the argument that `--core` replaces.
  void add_to(Command& command, Option file);
};

/// A binary tape in the reader of a new machine, with the `--data` file after it.
job::Loaded load_tape(Files& files, const InputFile& tape, const RunOptions& options,
                      const job::Settings& settings, const BootOptions& boot = {});

/// The `--core` image in a new machine that is about to start, with the `--data` file in its
/// reader.
job::Loaded load_core(Files& files, const RunOptions& options, const job::Settings& settings,
                      const BootOptions& boot);

}  // namespace rc4000::cli
