// Lines from the terminal, with libedit's editing and history.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "tools/debugger/commands/interpreter.hpp"

struct editline;

namespace rc4000::cli {

class LineEditor {
 public:
  /// What the Tab key offers for the last word before the cursor.
  using Completer = std::function<debugger::Completion(std::string_view)>;

  explicit LineEditor(Completer completer);
  ~LineEditor();
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;

  /// Without its line end. Empty after Ctrl-D, and after Ctrl-C, which was_interrupted() tells.
  std::optional<std::string> read(std::string prompt);

 private:
  static LineEditor& owner_of(editline* editor);
  static char* give_prompt(editline* editor);
  static unsigned char complete(editline* editor, int key);

  Completer completer_;
  std::string prompt_;
  editline* editor_;
  void* history_;  ///< libedit has a function by the name of its type.
};

}  // namespace rc4000::cli
