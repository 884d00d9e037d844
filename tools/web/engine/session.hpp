// One text or tape in the workbench: its job, and a debugger on the program that is in the machine.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tools/debugger/commands/interpreter.hpp"
#include "tools/debugger/debugger.hpp"
#include "tools/job/run.hpp"
#include "tools/job/sequencer.hpp"

namespace rc4000::web {

enum class Language { algol, slang, binary };

struct Document {
  Language language = Language::algol;
  Source source;  ///< Of a binary tape, only the name.
  tape::Frames frames;
  std::optional<Source> data;
  job::Settings settings;
};

class Session {
 public:
  explicit Session(const Document& document);

  /// False if the document has errors.
  [[nodiscard]] bool is_loaded() const { return debugger_ != nullptr; }
  /// Throws std::logic_error unless a program is loaded.
  [[nodiscard]] debugger::Debugger& debugger() const;
  /// The command line of that debugger. It throws in the same way.
  [[nodiscard]] debugger::Interpreter& interpreter() const;
  /// Obeys a command that does not move, and drops its replies. False if it was refused.
  bool obey_silently(const std::string& command) const;
  /// What the compiler, the job and `read` have had to say since the last call.
  Diagnostics take_diagnostics();

  /// Once the program has ended: whether the job has another to run.
  bool has_next_program();
  /// Loads it into a new machine. There is no way back into the earlier ones.
  void load_next_program();
  /// Of the earlier programs and this one together.
  [[nodiscard]] job::Stats stats() const;
  [[nodiscard]] std::string printout(std::uint64_t most_characters) const;
  [[nodiscard]] tape::Frames punched() const;

  /// Whether the line is in the document, rather than in the catalog.
  [[nodiscard]] bool is_own(debugger::Line line) const;
  /// The first line from this one of the document on that has code in the loaded program.
  [[nodiscard]] std::optional<debugger::Line> line_with_code(int number) const;

 private:
  void open(debugger::Opened opened);
  void open(job::Prepared prepared);
  void note(const Diagnostics& diagnostics);

  job::Settings settings_;
  std::optional<job::Job> job_;
  std::optional<job::Sequencer> sequencer_;
  std::unique_ptr<debugger::Debugger> debugger_;
  std::unique_ptr<debugger::Interpreter> interpreter_;
  Diagnostics diagnostics_;
  std::optional<job::Prepared> next_;  ///< Set once the present program has ended.
  job::Stats earlier_stats_;
  std::string earlier_printout_;
  tape::Frames earlier_punched_;
};

}  // namespace rc4000::web
