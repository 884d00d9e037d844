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

struct Session;

class Interpreter {
 public:
  explicit Interpreter(Debugger& debugger);
  ~Interpreter();
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;

  /// Obeys one line. A command that moves is only begun. Every fault becomes a reply.
  void execute(std::string_view line);
  /// What an empty line on a terminal stands for: the last command, if it makes sense again.
  [[nodiscard]] const std::string& repetition() const;
  /// The names of the commands that begin with this text.
  static std::vector<std::string> completions(std::string_view start);

  /// Whether a move is under way. proceed() goes on with it, and interrupt() gives it up.
  [[nodiscard]] bool is_busy() const;
  void proceed(const Slice& slice = {});
  void interrupt();

  /// Whether the move has come to a read from the typewriter that has no key. Give the debugger
  /// keys and proceed(), or else interrupt(), which tells the user how to give them.
  [[nodiscard]] bool wants_keys() const;
  [[nodiscard]] bool has_quit() const;
  /// What has been said since the last call. The texts are safe to write to a terminal.
  std::vector<Reply> take_replies();

 private:
  std::unique_ptr<Session> session_;
};

}  // namespace rc4000::debugger
