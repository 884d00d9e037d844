// Lines from the terminal, with libedit's editing and history.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct editline;

namespace rc4000::cli {

class LineEditor {
 public:
  /// The words that a line's first word may be completed to by the Tab key.
  using Completer = std::function<std::vector<std::string>(std::string_view)>;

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
