#include "tools/cli/line_editor.hpp"

#include <histedit.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <utility>

#include "tools/cli/exit_code.hpp"

namespace rc4000::cli {
namespace {

constexpr int lines_remembered = 1000;

editline* new_editor() {
  std::setlocale(LC_CTYPE, "");  // For æ, ø and å.
  editline* const editor = el_init("rc4000", stdin, stdout, stderr);
  if (editor == nullptr) throw Failure("cannot set up the terminal for editing");
  return editor;
}

}  // namespace

LineEditor::LineEditor(Completer completer)
    : completer_(std::move(completer)), editor_(new_editor()), history_(history_init()) {
  HistEvent event;
  history(static_cast<History*>(history_), &event, H_SETSIZE, lines_remembered);
  history(static_cast<History*>(history_), &event, H_SETUNIQUE, 1);
  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_EDITOR, "emacs");
  el_set(editor_, EL_SIGNAL, 1);
  el_set(editor_, EL_HIST, history, history_);
  el_set(editor_, EL_PROMPT, give_prompt);
  el_set(editor_, EL_ADDFN, "complete", "Complete the word", complete);
  el_set(editor_, EL_BIND, "^I", "complete", nullptr);
  el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_set(editor_, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
  el_source(editor_, nullptr);
}

LineEditor::~LineEditor() {
  el_end(editor_);
  history_end(static_cast<History*>(history_));
}

LineEditor& LineEditor::owner_of(editline* editor) {
  void* owner = nullptr;
  el_get(editor, EL_CLIENTDATA, &owner);
  return *static_cast<LineEditor*>(owner);
}

char* LineEditor::give_prompt(editline* editor) {
  return owner_of(editor).prompt_.data();
}

/// Called by libedit for the tab key. It types as much as all possible completions have in common,
/// and lists them if that adds nothing.
unsigned char LineEditor::complete(editline* editor, int /*key*/) {
  const LineInfo* const line = el_line(editor);
  const std::string start(line->buffer, line->cursor);
  const auto [first, words] = owner_of(editor).completer_(start);
  const std::size_t begun = start.size() - first;
  if (words.empty()) return CC_ERROR;

  std::string common = words.size() == 1 ? words.front() + " " : words.front();
  for (std::size_t i = 1; i < words.size(); ++i) {
    common.erase(
        std::mismatch(common.begin(), common.end(), words[i].begin(), words[i].end()).first,
        common.end());
  }
  // Words that differ in æ and ø have the first octet of that letter in common.
  if (!common.empty() && static_cast<unsigned char>(common.back()) >= 0xc0) common.pop_back();
  if (common.size() > begun) {
    el_insertstr(editor, common.c_str() + begun);
    return CC_REFRESH;
  }
  std::string all = "\n";
  for (const std::string& word : words) all += word + "  ";
  std::puts(all.c_str());
  return CC_REDISPLAY;
}

std::optional<std::string> LineEditor::read(std::string prompt) {
  prompt_ = std::move(prompt);
  int count = 0;
  const char* const typed = el_gets(editor_, &count);
  if (typed == nullptr || count <= 0) return std::nullopt;
  std::string line(typed);
  if (line.ends_with('\n')) line.pop_back();
  HistEvent event;
  if (!line.empty()) history(static_cast<History*>(history_), &event, H_ENTER, line.c_str());
  return line;
}

}  // namespace rc4000::cli
