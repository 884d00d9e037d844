// Finds commands by name, and holds those that are about the commands themselves: `help`, `info`
// and `quit`. The same table entry serves for obeying a command, completing it and explaining it.
#include "tools/debugger/commands/interpreter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "tools/debugger/commands/commands.hpp"

namespace rc4000::debugger {
namespace {

using Entries = std::vector<const CommandEntry*>;

/// Finds an entry by its name, by an alias, or by a beginning that no other name has. `what` tells
/// in a refusal what was looked for.
const CommandEntry& entry_named(const Entries& entries, Text word, Text what) {
  Entries begun;
  std::vector<Text> names;
  std::vector<std::string> all_names;
  for (const CommandEntry* entry : entries) {
    all_names.emplace_back(entry->name);
    if (entry->name == word || entry->aliases.find(fmt::format(" {} ", word)) != Text::npos)
      return *entry;
    if (word.empty() || !entry->name.starts_with(word)) continue;
    begun.push_back(entry);
    names.push_back(entry->name);
  }
  if (begun.size() == 1) return *begun.front();
  if (begun.empty()) {
    throw Refusal(fmt::format("{} is not {}.{} Try 'help'.", in_quotes(word), what,
                              did_you_mean(word, all_names)));
  }
  throw Refusal(fmt::format("{} may be {}.", in_quotes(word), fmt::join(names, ", ")));
}

constexpr std::array info_entries{
    CommandEntry{"breakpoints", " b watchpoints watch ", "", "The breakpoints and watchpoints",
                 info_breakpoints},
    CommandEntry{"locals", " variables v va ", "",
                 "The variables in scope, those of outer blocks too", info_locals},
    CommandEntry{"args", "", "", "The chosen frame's parameters", info_args},
    CommandEntry{"values", "", "", "The last values that were printed, with their numbers",
                 info_values},
    CommandEntry{"frame", " f ", "", "Where the chosen frame lies", info_frame},
    CommandEntry{"line", "", "[PLACE]", "Where a line's code starts", info_line},
    CommandEntry{"sources", " source ", "", "The program's texts", info_sources},
    CommandEntry{"programs", "", "", "The programs of the job", info_programs},
    CommandEntry{"processes", " threads ", "",
                 "The processes under the nucleus, and who waits for whom", info_processes},
    CommandEntry{"messages", "", "[N]", "The last messages and answers", info_messages},
    CommandEntry{"schedule", "", "[N]", "Which process has run when", info_schedule},
    CommandEntry{"registers", " r ", "[NAME]", "The registers", info_registers},
    CommandEntry{"step", "", "", "The next instruction, in a sentence and by its timed parts",
                 info_step},
    CommandEntry{"tape", "", "", "The frames that the reader comes to next", info_tape},
    CommandEntry{"output", "", "", "All that has been typed so far", info_output},
};

/// One line for each entry: its name, its first alias, and the summary of its help.
void list_entries(Session& session, std::span<const CommandEntry> entries, Text prefix) {
  for (const CommandEntry& entry : entries) {
    Text aliases = trim(entry.aliases);
    const Text alias = prefix.empty() ? take_word(aliases) : "";
    const std::string name =
        fmt::format("{}{}{}{}", prefix, entry.name, alias.empty() ? "" : ", ", alias);
    session.say(fmt::format("  {:30} {}", name, entry.help.substr(0, entry.help.find('\n'))));
  }
}

void info_command(Session& session, Text text) {
  if (text.empty()) return list_entries(session, info_entries, "info ");
  Entries entries;
  for (const CommandEntry& entry : info_entries) entries.push_back(&entry);
  const Text subject = take_word(text);
  entry_named(entries, subject, "a subject of info").obey(session, text);
}

void help_command(Session& session, Text word);

constexpr std::array general_entries{
    CommandEntry{"info", " i ", "[SUBJECT]",
                 "Show breakpoints, locals, args, step, tape, output and more", info_command},
    CommandEntry{"help", " h ? ", "[COMMAND]", "List the commands, or explain one", help_command},
    CommandEntry{"record", "", "", "Nothing: the whole run is always recorded",
                 [](Session& session, Text) { session.say("The whole run is always recorded."); }},
    CommandEntry{"quit", " q exit ", "", "Leave the debugger",
                 [](Session& session, Text) { session.quit = true; }},
};

std::array<CommandGroup, 5> all_groups() {
  return {moving_commands(),
          stopping_commands(),
          program_commands(),
          machine_commands(),
          {"Others", general_entries}};
}

Entries all_entries() {
  Entries entries;
  for (const CommandGroup& group : all_groups()) {
    for (const CommandEntry& entry : group.commands) entries.push_back(&entry);
  }
  return entries;
}

/// Lists all the commands by group, or explains one.
void help_command(Session& session, Text word) {
  if (word.empty()) {
    for (const CommandGroup& group : all_groups()) {
      session.say(std::string(group.title));
      list_entries(session, group.commands, "");
    }
    return session.say(
        "'help COMMAND' tells more. A command may be shortened, and an empty line repeats a move.");
  }
  const CommandEntry& entry = entry_named(all_entries(), word, "a command");
  session.say(std::string(trim(fmt::format("{} {}", entry.name, entry.arguments))));
  const std::size_t summary = std::min(entry.help.find('\n'), entry.help.size());
  session.say(fmt::format("{}.{}", entry.help.substr(0, summary), entry.help.substr(summary)));
  if (!entry.aliases.empty()) session.say(fmt::format("Also: {}", trim(entry.aliases)));
  if (entry.name == "info") info_command(session, "");
}

}  // namespace

std::vector<std::string> command_names() {
  std::vector<std::string> names;
  for (const CommandEntry* entry : all_entries()) names.emplace_back(entry->name);
  return names;
}

std::vector<std::string> info_subjects() {
  std::vector<std::string> names;
  names.reserve(info_entries.size());
  for (const CommandEntry& entry : info_entries) names.emplace_back(entry.name);
  return names;
}

Text full_name_of(Text command) {
  try {
    return entry_named(all_entries(), command, "a command").name;
  } catch (const Refusal&) {
    return {};
  }
}

Interpreter::Interpreter(Debugger& debugger, Style style)
    : session_(std::make_unique<Session>(debugger, style)) {}

Interpreter::~Interpreter() = default;

/// Splits the line into a command and the rest, obeys it, and notes what to do if the user asks for
/// a repetition. A command that cannot be obeyed throws, and its complaint is shown here.
void Interpreter::execute(std::string_view line) {
  interrupt();
  const std::string whole(trim(line));  // `line` may be the repetition itself.
  if (whole.empty() || whole.starts_with('#')) return;
  session_->repetition.clear();
  const Text word = Text(whole).substr(0, whole.find_first_of(ends_of_command));
  const Text rest = trim(Text(whole).substr(word.size()));
  try {
    const CommandEntry& entry =
        entry_named(all_entries(), word.empty() ? whole : word, "a command");
    entry.obey(*session_, rest);
    if (entry.repeat == Repeat::as_typed) session_->repetition = whole;
    if (entry.repeat == Repeat::bare) session_->repetition = rest == "-" ? whole : word;
  } catch (const Refusal& refusal) {
    session_->complain(refusal.what());
  } catch (const std::out_of_range& beyond) {
    session_->complain(fmt::format("The {}.", beyond.what()));
  }
}

const std::string& Interpreter::repetition() const {
  return session_->repetition;
}

Completion Interpreter::complete(std::string_view line) const {
  return complete_line(*session_, line);
}

bool Interpreter::is_busy() const {
  return session_->moving.has_value();
}

void Interpreter::proceed(const Slice& slice) {
  continue_move(*session_, slice);
}

void Interpreter::interrupt() {
  interrupt_move(*session_);
}

const std::optional<Event>& Interpreter::last_event() const {
  return session_->last_event;
}

void Interpreter::moved(const std::optional<Event>& event, Move move, Direction direction) {
  note_outside_move(*session_, event, {move, direction});
}

bool Interpreter::wants_keys() const {
  return session_->wants_keys;
}

void Interpreter::type(std::string_view line) {
  try {
    type_command(*session_, line);
  } catch (const Refusal& refusal) {
    session_->complain(refusal.what());
  }
}

bool Interpreter::has_quit() const {
  return session_->quit;
}

std::vector<Reply> Interpreter::take_replies() {
  // Any reply may quote a source line, a file name, a string or a command. All replies pass through
  // this function, so this is where their control characters are made harmless.
  for (Reply& reply : session_->replies) reply.text = for_terminal(reply.text);
  return std::exchange(session_->replies, {});
}

}  // namespace rc4000::debugger
