// One text or tape in the workbench: a debugger on its job, and that debugger's command line. The
// page's buttons move the debugger directly, so they and the commands share one place in the run.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "tools/debugger/commands/interpreter.hpp"
#include "tools/debugger/debugger.hpp"

namespace rc4000::web {

enum class Language { algol, slang, binary };

struct Document {
  Language language = Language::algol;
  Source source;  ///< Of a binary tape, only the name.
  tape::Frames frames;
  std::optional<Source> data;
  job::Settings settings;
};

/// Compiles the document, and puts its first tape in the reader of a new machine.
debugger::Opened open_target(const Document& document);

class Session {
 public:
  explicit Session(Document document);

  [[nodiscard]] const Document& document() const { return document_; }
  /// False if the document has errors.
  [[nodiscard]] bool is_loaded() const { return debugger_ != nullptr; }
  /// These two throw std::logic_error unless a program is loaded.
  [[nodiscard]] debugger::Debugger& debugger() const;
  [[nodiscard]] debugger::Interpreter& interpreter() const;
  /// Obeys a command that does not move, and drops its replies. False if it was refused.
  [[nodiscard]] bool obey_silently(const std::string& command) const;
  /// What the compiler, the job and `read` have had to say since the last call.
  Diagnostics take_diagnostics();

  /// Begins a button's move. Commands and seeks are begun on the interpreter and the debugger.
  void begin(debugger::Move move, debugger::Direction direction);
  /// These two go on with the move that is under way, or give it up, whoever has begun it.
  std::optional<debugger::Event> advance(const debugger::Slice& slice);
  void cancel();

  /// Whether the line is in the document, rather than in the catalog or the nucleus.
  [[nodiscard]] bool is_own(debugger::Line line) const;
  /// The first line from this one of the document on that has code in the loaded program.
  [[nodiscard]] std::optional<debugger::Line> line_with_code(int number) const;

 private:
  void keep_warnings();
  void tell_interpreter(const std::optional<debugger::Event>& event);

  Document document_;
  std::unique_ptr<debugger::Debugger> debugger_;
  std::unique_ptr<debugger::Interpreter> interpreter_;
  Diagnostics diagnostics_;
  debugger::Move move_ = debugger::Move::run;  ///< The last button's.
  debugger::Direction direction_ = debugger::Direction::forward;
};

}  // namespace rc4000::web
