// The debugger's command language, which is gdb's. The interpreter looks up the first word of a
// line in the tables of commands.hpp, and collects what the command says. Like the engine below it,
// it does no input or output and never runs for long, so a terminal and a web page can both use it:
//
//     Interpreter interpreter(debugger);
//     interpreter.execute("continue");
//     while (interpreter.is_busy()) interpreter.proceed();  // or interrupt(), on Ctrl-C
//     for (const Reply& reply : interpreter.take_replies()) show(reply.text);
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/debugger/debugger.hpp"

namespace rc4000::debugger {

struct Reply {
  enum class Kind { typed, answer, error };

  Kind kind = Kind::answer;
  std::string text;  ///< Whole lines, unless the typewriter typed it.
};

/// What a front end may want otherwise than a script does.
struct Style {
  bool numbers_values = false;  ///< `print` shows the number of each value: `$1: s = 4500`.
  bool echoes_keys = false;     ///< The keys that the program reads are shown among what it types.
  /// A line that the machine is not reading comes with a press of the operator's key, and the line
  /// `@next` mounts the next tape.
  bool has_operator = false;
};

/// The words that may replace a line from `start` on, in alphabetical order.
struct Completion {
  std::size_t start = 0;
  std::vector<std::string> words;
};

struct Session;

class Interpreter {
 public:
  explicit Interpreter(Debugger& debugger, Style style = {});
  ~Interpreter();
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;

  /// Obeys one line. A command that moves is only begun. Every fault becomes a reply.
  void execute(std::string_view line);
  /// What an empty line on a terminal stands for: the last command, if it makes sense again.
  [[nodiscard]] const std::string& repetition() const;
  /// For the last word of a line: a command, a subject, a variable, a procedure or a label.
  [[nodiscard]] Completion complete(std::string_view line) const;

  /// Whether a move is under way. proceed() goes on with it, and interrupt() gives it up.
  [[nodiscard]] bool is_busy() const;
  void proceed(const Slice& slice = {});
  void interrupt();
  /// What ended the last move. Empty while a move is under way, and after interrupt().
  [[nodiscard]] const std::optional<Event>& last_event() const;
  /// Call it after moving the debugger without a command. The event, if there is one, is told as if
  /// a command had led to it. What has been typed on the way is not.
  void moved(const std::optional<Event>& event, Move move, Direction direction);

  /// Whether the move has come to a read from the typewriter that has no key. Call type() and
  /// proceed(), or else interrupt(), which tells the user how to give them.
  [[nodiscard]] bool wants_keys() const;
  /// Types a line as the command `type` does, but leaves the move under way.
  void type(std::string_view line);
  [[nodiscard]] bool has_quit() const;
  /// What has been said since the last call. The texts are safe to write to a terminal.
  std::vector<Reply> take_replies();

 private:
  std::unique_ptr<Session> session_;
};

}  // namespace rc4000::debugger
