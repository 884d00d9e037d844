// From a compiled program to a machine that is about to read its tape.
//
//     Prepared prepared = prepare_first({source}, std::nullopt, {});
//     if (prepared.loaded) prepared.loaded->machine.run();  // the loader, then the program
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "algol/inspect.hpp"
#include "algol/program.hpp"
#include "emu/machine.hpp"
#include "emu/tape/loader.hpp"
#include "emu/tape/text_tape.hpp"
#include "tools/job/job.hpp"

namespace rc4000::job {

struct Monitor;

struct Settings {
  std::uint32_t store_words = Machine::default_store_words;
  Timing timing = Timing::standard();
  bool low_precision = false;
  Limits limits;  ///< For all the programs of a job together, counted as in Stats.
  /// Loading a tape is then neither shown to the host nor counted in limits and statistics.
  bool skip_loading = false;
  algol::Options compiling;  ///< For each text, except where its `algol` command says otherwise.
  /// With `compiling.monitor`, a job runs under the nucleus, and these run beside each of its
  /// programs. If the job has no files, they run alone.
  std::vector<Child> children;

  [[nodiscard]] Machine machine() const { return Machine(store_words, timing, low_precision); }
};

/// A new machine with a tape in its reader and the autoload key pressed. Nothing has run yet.
struct Loaded {
  Machine machine;
  tape::BootTape tape;  ///< What the reader holds. The data begins at `tape.text_start`.
  /// The rest is empty for a tape that was not compiled here and now.
  std::shared_ptr<const algol::Program> program;
  Source data;
  /// It takes nine octets for each character, so it is there only for a job's first program, on a
  /// bare machine, and for data of up to a megabyte.
  tape::PunchedText punched_data;
  /// Null unless it runs under the nucleus. `program` is then that of the first process.
  std::shared_ptr<const Monitor> monitor;

  /// Null without a program.
  [[nodiscard]] const algol::ProgramMap* map() const { return program ? &program->map : nullptr; }
  /// Whether the machine is still in the tape's loader, or the nucleus is loading its children.
  [[nodiscard]] bool is_loading() const;
  /// How many frames of the data the program has read.
  [[nodiscard]] std::size_t data_read() const;
};

/// The program's self-loading tape, followed by `text` for it to read.
tape::Frames punch_program(const algol::Program& program, tape::FrameSpan text = {});

/// Both throw InputError if the program does not fit in the store.
Loaded load(Call call, const Settings& settings);
Loaded load(const std::string& name, tape::BootTape tape, const Settings& settings);
/// The same as the first, for a call whose data is punched already.
Loaded load(Call call, tape::FrameSpan data, const Settings& settings);

/// Whether the tape is a compiled Algol program, as told by the texts of the runtime's alarms.
bool holds_algol_runtime(const tape::BootTape& tape);

/// The maps of all the Algol programs in the machine: one, or under the nucleus one for each
/// process.
std::vector<const algol::ProgramMap*> maps_of(const Loaded& loaded);

/// Runs up to the program's first instruction, or until the nucleus has started its children.
void run_through_loader(Loaded& loaded);

struct Prepared {
  Outcome outcome = Outcome::done;
  Diagnostics diagnostics;
  std::optional<Loaded> loaded;  ///< Empty after an error.
};

/// Compiles a job as far as its first program, and loads that.
Prepared prepare_first(std::vector<Source> files, std::optional<Source> data,
                       const Settings& settings);

/// For an algol::Inspector. The machine must stay where it is.
algol::Peek peek_into(const Machine& machine);

/// A warning if one of the first `frames` of the data stands for a character outside the ISO code.
Diagnostics warn_of_substitutes(const Source& data, const tape::PunchedText& punched,
                                std::size_t frames);

}  // namespace rc4000::job
