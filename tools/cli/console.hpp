// The host of the machine in `run` and `boot`: the typewriter is standard input and output,
// and all else goes to standard error.
#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "emu/idle.hpp"
#include "tools/cli/disc_file.hpp"
#include "tools/cli/keyboard.hpp"
#include "tools/cli/pacer.hpp"
#include "tools/cli/run_options.hpp"
#include "tools/cli/terminal.hpp"
#include "tools/job/run.hpp"

namespace rc4000::cli {

class Console : private job::Host {
 public:
  /// Make it after all the inputs are read, so that `--punch` is checked against them.
  Console(const RunOptions& options, const job::Settings& settings, const Files& files);
  ~Console() override;

  void save_disc_in(DiscFile& file) { disc_file_ = &file; }
  /// Shows each key where the program reads it, unless a terminal has shown it there already.
  void echo_keys() { echoes_keys_ = !input_is_terminal_ || !is_terminal(Stream::output); }

  ExitCode run(job::Job& job) { return finish(runner_.run(job)); }
  ExitCode run(job::Loaded& loaded) { return finish(runner_.run(loaded)); }
  /// Keeps what the typewriter types in `output`, instead of printing it.
  ExitCode run(job::Job& job, std::string& output) {
    kept_output_ = &output;
    return run(job);
  }

 private:
  void typed(std::string_view text) override;
  void punched(tape::FrameSpan frames) override;
  std::string keys() override;
  void report(const Diagnostics& diagnostics) override;
  void tell(std::string_view text) override;
  void begin(job::Loaded& loaded) override;
  void end(const job::Loaded& loaded) override;
  Stop advance(job::Loaded& loaded, const Limits& limits) override;
  bool interrupted() override { return was_interrupted(); }

  std::string take_line(bool wait);
  std::string keys_for_read(bool wait);
  bool next_line_should_wait(const Machine& machine, bool is_script);
  bool changes_tape(std::string& line);
  void feed_typewriter(Machine& machine);
  void hand_over_output(Machine& machine);
  Stop operate(Machine& machine, Stop stop);
  Stop run_traced(Machine& machine, const Limits& limits);
  void show_progress(const job::Loaded& loaded);
  void hide_progress();
  void make_room();
  ExitCode finish(job::Outcome outcome);

  const RunOptions& options_;
  const Files& files_;
  job::Runner runner_;
  Machine* machine_ = nullptr;  ///< The one that is running.
  DiscFile* disc_file_ = nullptr;
  std::optional<job::Tracer> tracer_;
  std::optional<Pacer> pacer_;
  std::string* kept_output_ = nullptr;
  bool paused_ = false;
  bool has_run_ = false;
  tape::Frames punched_;
  std::size_t frames_punched_ = 0;

  Keyboard keyboard_;
  bool live_keyboard_ = false;  ///< The machine runs on while it waits for a key, and may time out.
  bool echoes_keys_ = false;
  std::optional<IdleWatch> operator_;  ///< With `--operator-key`: it tells when to press the key.
  TypedText typed_text_;               ///< For `hand_over_output`.
  std::string line_;  ///< The operator key was pressed for it, and the program has yet to read it.

  const bool input_is_terminal_ = is_terminal(Stream::input);
  const bool error_is_terminal_ = is_terminal(Stream::error);
  const bool streams_meet_ = output_and_error_meet();
  bool in_typed_line_ = false;  ///< A message now would run on from what the typewriter typed.
  bool progress_shown_ = false;
  std::chrono::steady_clock::time_point next_progress_;
};

}  // namespace rc4000::cli
