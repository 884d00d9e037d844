// What the Tab key offers. The command at the start of the line tells what kind of word comes next,
// and the words of that kind that begin as the user has begun are the offer.
#include <algorithm>
#include <initializer_list>
#include <set>

#include "tools/debugger/commands/commands.hpp"
#include "tools/debugger/commands/names.hpp"

namespace rc4000::debugger {
namespace {

bool is_one_of(Text word, std::initializer_list<Text> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// The variables in scope. Before the run, and in a condition, any of the program's may be meant.
std::vector<std::string> variable_names(const Session& session, bool anywhere) {
  const Debugger& debugger = session.debugger;
  const std::vector<StackFrame> frames = debugger.frames(session.frame + 1);
  const std::optional<algol::Inspector> inspector = debugger.inspector();
  std::vector<std::string> names;
  if (debugger.program() == nullptr) {
    names = debugger.sources().names();
  } else if (anywhere || frames.empty() || !inspector) {
    names = declared_variables(debugger);
  } else {
    for (const algol::Located& each : inspector->variables(frames.back().frame))
      names.push_back(each.variable->name);
  }
  return names;
}

/// `before` is what stands between the command and the word that is being completed.
std::vector<std::string> words_after(const Session& session, Text command, Text before, Text word) {
  const bool in_condition = command == "condition" || before.find("if ") != Text::npos;
  const bool is_address = before.find('*') != Text::npos;
  if (word.starts_with('$')) return {"$w0", "$w1", "$w2", "$w3", "$ic", "$ex", "$ir", "$im", "$pr"};
  if (in_condition) return variable_names(session, true);
  if (command == "process") return process_names(session.debugger);
  if (command == "help") return command_names();
  if (command == "info" && trim(before).empty()) return info_subjects();
  if (!is_address && is_one_of(command, {"break", "tbreak", "clear", "until", "advance", "list",
                                         "disassemble", "info"})) {
    return session.debugger.sources().names();
  }
  if (is_address || is_one_of(command, {"print", "bits", "display", "whatis", "watch", "examine",
                                        "deposit", "set"})) {
    return variable_names(session, false);
  }
  return {};
}

}  // namespace

Completion complete_line(const Session& session, Text line) {
  const std::size_t first = std::min(line.find_first_not_of(" \t"), line.size());
  const std::size_t after_command = line.find_first_of(ends_of_command, first);
  Completion completion{first};
  std::vector<std::string> words = command_names();
  if (after_command != Text::npos) {
    const Text command = full_name_of(line.substr(first, after_command - first));
    std::size_t start = line.size();
    while (start > after_command &&
           (is_in_name(line[start - 1]) || (command == "help" && line[start - 1] == '-'))) {
      --start;
    }
    completion.start = start;
    words = words_after(session, command, line.substr(after_command, start - after_command),
                        line.substr(start));
  }
  for (const std::string& word : std::set(words.begin(), words.end())) {
    if (word.starts_with(line.substr(completion.start))) completion.words.push_back(word);
  }
  return completion;
}

}  // namespace rc4000::debugger
