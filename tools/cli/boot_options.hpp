// Starting a bare machine from a binary tape or a core image, for `boot`, `debug` and `run`.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tools/cli/disc_file.hpp"
#include "tools/cli/run_options.hpp"

namespace rc4000::cli {

struct BootOptions {
  std::string core;
  std::optional<std::int64_t> start;
  std::optional<std::int64_t> at;
  bool raw_tape = false;
  bool raw_data = false;

  std::string disc;
  bool no_protection = false;
  bool echo_keys = false;
  std::vector<std::string> tapes;  ///< Every `--data`. The first is also in RunOptions.

  /// `file` is the argument that `--core` replaces.
  void add_to(Command& command, Option file);
  /// The options that a monitor needs, which `equip` acts on. Add `options` to the command first.
  void add_devices_to(Command& command, RunOptions& options);
};

/// A binary tape in the reader of a new machine, with the `--data` file after it.
job::Loaded load_tape(Files& files, const InputFile& tape, const RunOptions& options,
                      const job::Settings& settings, const BootOptions& boot = {});

/// The `--core` image in a new machine that is about to start, with the `--data` file in its
/// reader.
job::Loaded load_core(Files& files, const RunOptions& options, const job::Settings& settings,
                      const BootOptions& boot);

/// Gives a machine that has not yet run its disc and its further tapes, and takes away its
/// protection, as the options say. The result is null without `--disc`.
std::unique_ptr<DiscFile> equip(job::Loaded& loaded, Files& files, const RunOptions& options,
                                const BootOptions& boot);

}  // namespace rc4000::cli
