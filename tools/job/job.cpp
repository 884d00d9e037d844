#include "tools/job/job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "algol/scan/outline.hpp"
#include "algol/translate/translate.hpp"
#include "emu/text/setting_names.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::job {
namespace {

constexpr std::string_view command_summary =
    "a job has the commands 'name = set size', 'name = algol options', 'name' and 'finis'";

std::string numbered(const Source& text) {
  std::string listing;
  int number = text.first_line;
  for (const std::string_view line : text.lines()) {
    listing += fmt::format("{:5} {}\n", number++, line);
  }
  return listing;
}

bool is_option_shaped(const LineWord& word) {
  return word.text.ends_with(".yes") || word.text.ends_with(".no");
}

/// The text from a column of its first line on.
std::string_view from_column(std::string_view text, int column) {
  for (int i = 1; i < column && !text.empty(); ++i) text.remove_prefix(utf8::first(text).size);
  return text;
}

/// Takes away the part of the text that comes before the place.
void drop_before(Position place, Source& source) {
  if (place.line < source.first_line) return;
  std::string_view rest = source.text;
  for (; source.first_line < place.line && !rest.empty(); ++source.first_line) {
    rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
  }
  source.text.erase(0, source.text.size() - from_column(rest, place.column).size());
}

}  // namespace

Job::Job(std::vector<Source> files, std::optional<Source> data, algol::Options defaults)
    : defaults_(std::move(defaults)) {
  files_.reserve(files.size());
  for (Source& source : files) files_.emplace_back(std::move(source));
  data_ = std::move(data);
  // A file that some `algol` command names as its source is not run on its own, wherever it stands.
  if (files_.size() < 2) return;
  for (const File& job : files_) {
    for (std::size_t i = 0; job.has(i); ++i) {
      if (job.text_of(i).find("algol") == std::string_view::npos) continue;
      const Line line = job.split(i);
      if (!line.assigns_with("algol")) continue;
      for (File& other : files_) {
        const auto names = [&](const LineWord& word) { return other.is_named(word.written); };
        if (&other != &job && std::any_of(line.words.begin() + 1, line.words.end(), names)) {
          other.is_named_source = true;
        }
      }
    }
  }
}

std::optional<Call> Job::next() {
  std::optional<Call> found = advance();
  if (!found && outcome_ == Outcome::done && !has_called_ && !files_.empty()) {
    diagnostics_.push_back(
        {.severity = Severity::warning,
         .file = files_.back().source.name,
         .message = "nothing was run",
         .hint = last_compiled_ ? fmt::format("the line '{}' runs the program", last_name_)
                                : "an external needs a program that calls it, in a later file"});
  }
  return found;
}

std::optional<Call> Job::first() {
  std::optional<Call> found = advance();
  if (found) {
    for (std::size_t i = file().next; file().has_commands && file().has(i); ++i) {
      const Line line = file().split(i);
      if (!line.assigns_with("algol")) continue;
      say(Severity::warning, i, 0, "only the job's first program is taken", {});
      break;
    }
  }
  if (found || outcome_ != Outcome::done) return found;
  const std::string name = files_.empty() ? "" : files_.back().source.name;
  if (last_compiled_) return Call{last_compiled_, data_.value_or(Source{name})};
  diagnostics_.push_back({.file = name,
                          .message = "there is no program here",
                          .hint = "an external needs a program that calls it, in a later file"});
  outcome_ = Outcome::bad_input;
  return std::nullopt;
}

// Obeys commands and compiles texts until a program is to be run.
std::optional<Call> Job::advance() {
  if (std::exchange(after_call_, false)) skip_unread_data();
  while (outcome_ == Outcome::done && current_ < files_.size()) {
    const bool must_have_text = file().next == 0 && !has_called_;
    file().skip_blank_lines();
    if (file().is_named_source || (!file().has(file().next) && !must_have_text)) {
      ++current_;
      text_ended_at_.reset();
    } else if (starts_bare_text()) {
      std::optional<Source> text;
      auto program = compile(text, defaults_);
      if (program) return call(std::move(program));
    } else {
      file().has_commands = true;
      if (auto found = obey(file().split(file().next))) return found;
    }
  }
  return std::nullopt;
}

bool Job::is_command(const Line& line) const {
  if (line.is_assignment() || is_start(line)) return true;
  if (line.result || line.words.size() != 1) return false;
  return line.words.front().text == "finis" || entries_.count(line.words.front().text) > 0;
}

// Whether an Algol text comes next, and not a command. Anything may stand before `begin`, so in a
// file that has had no commands yet, a line is taken for a heading unless a command comes before
// the program starts.
bool Job::starts_bare_text() const {
  const File& here = files_[current_];
  if (here.has_commands) return here.split(here.next).opens_text();
  if (is_command(here.split(here.next))) return false;
  std::optional<int> heading = algol::line_of_first_unit(here.unread());
  if (!heading) heading = algol60::line_of_first_program(here.unread());
  const std::size_t last = heading ? here.next + *heading : here.starts.size();
  for (std::size_t i = here.next; i <= last && here.has(i); ++i) {
    const Line line = here.split(i);
    if (is_command(line)) return false;
    if (!line.result && line.words.size() > 1 && line.words[0].text == "algol" &&
        is_option_shaped(line.words[1])) {
      return false;
    }
  }
  return true;
}

// Carries out one command line. Only `start` and the name of a compiled program give a call; `set`
// and `algol` change the job's entries, and `finis` ends the job.
std::optional<Call> Job::obey(const Line& line) {
  if (line.assigns_with("set")) {
    set(line);
  } else if (line.assigns_with("algol")) {
    algol(line);
  } else if (is_start(line)) {
    return start(line);
  } else if (!is_command(line) || line.result) {
    refuse(line);
  } else if (const auto entry = entries_.find(line.words.front().text); entry == entries_.end()) {
    current_ = files_.size();  // finis
  } else if (entry->second.program) {
    ++file().next;
    return call(entry->second.program);
  } else {
    const std::string& name = line.words.front().written;
    if (entry->second.text) {
      fail(line.column(), fmt::format("'{}' is an external procedure, not a program", name),
           "call it from a program");
    } else {
      fail(line.column(), fmt::format("no program has been compiled into '{}'", name),
           fmt::format("put '{} = algol' and the program's text before this line", name));
    }
  }
  return std::nullopt;
}

// A line of data may begin with the word `start` too, so a program's name must follow it.
bool Job::is_start(const Line& line) const {
  if (line.result || line.words.size() < 2 || line.words[0].text != "start") return false;
  return std::any_of(line.words.begin() + 1, line.words.end(), [this](const LineWord& word) {
    const auto entry = entries_.find(word.text);
    return entry != entries_.end() && entry->second.program;
  });
}

// Obeys `start name name ...`, which runs those programs together as processes.
std::optional<Call> Job::start(const Line& line) {
  if (!defaults_.monitor) {
    fail(line.column(), "'start' runs processes, so it needs the nucleus",
         fmt::format("run the job with {}", setting_names::monitor));
    return std::nullopt;
  }
  std::vector<Child> started;
  for (std::size_t i = 1; i < line.words.size(); ++i) {
    const LineWord& word = line.words[i];
    const auto entry = entries_.find(word.text);
    if (entry == entries_.end() || !entry->second.program) {
      fail(word.column, fmt::format("no program has been compiled into '{}'", word.written));
      return std::nullopt;
    }
    started.push_back(child_of(word.text, entry->second.program));
  }
  ++file().next;
  Call together = call(started.front().program);
  together.started = std::move(started);
  return together;
}

// There is no backing store, so there is nothing to reserve and the size does not matter.
void Job::set(const Line& line) {
  entries_[line.result->text] = {};
  compiler_.forget(line.result->text);
  text_ended_at_.reset();
  ++file().next;
}

// Obeys `name = algol source options`. Without a source, the text follows in the job.
void Job::algol(const Line& line) {
  Translation translation{defaults_};
  translation.options.catalog_name = line.result->text;
  for (std::size_t i = 1; i < line.words.size(); ++i) {
    if (!take_source(line.words[i], translation) && !take_option(line.words[i], translation)) {
      return;
    }
  }
  if (outcome_ != Outcome::done) return;
  if (!translation.text && !file().has(file().next + 1)) {
    fail(0, "the job ends where the Algol text should follow");
    return;
  }
  ++file().next;
  text_ended_at_.reset();
  const bool text_follows = !translation.text;
  auto program = compile(translation.text, translation.options);
  if (text_follows) text_ended_at_ = file().next - 1;
  if (translation.list) listing_ += numbered(*translation.text);
  if (program) {
    last_name_ = line.result->written;
    compiler_.forget(line.result->text);  // The program replaces an external of that name.
  }
  entries_[line.result->text] = {std::move(translation.text), std::move(program)};
}

// Takes the word if it names the text to compile. `in` is the job itself, which is the default.
bool Job::take_source(const LineWord& word, Translation& translation) {
  const auto named = std::find_if(files_.begin(), files_.end(), [&](const File& other) {
    return other.is_named_source && other.is_named(word.written);
  });
  const auto entry = entries_.find(word.text);
  const bool is_entry = entry != entries_.end() && entry->second.text;
  if (named == files_.end() && !is_entry) return word.text == "in";
  if (translation.text) fail(word.column, "only one source can be named");
  translation.text = named != files_.end() ? named->source : entry->second.text;
  return true;
}

// Takes a word such as `list.yes`, or reports that it is neither an option nor a source.
bool Job::take_option(const LineWord& word, Translation& translation) {
  const std::array<std::pair<std::string_view, bool*>, 4> options = {{
      {"list", &translation.list},
      {"index", &translation.options.index_checks},
      {"spill", &translation.options.spill},
      {"message", &translation.options.messages},
  }};
  const std::string name = word.text.substr(0, word.text.find('.'));
  std::string hint = "the options are list, index, spill and message, each with .yes or .no";
  bool meant_as_option = is_option_shaped(word);
  for (const auto& option : options) {
    if (!resembles(name, option.first)) continue;
    if (word.text == fmt::format("{}.yes", option.first) ||
        word.text == fmt::format("{}.no", option.first)) {
      *option.second = word.text.ends_with(".yes");
      if (word.text == "spill.no") translation.options.watch_overflow = false;
      return true;
    }
    hint = fmt::format("write {0}.yes or {0}.no", option.first);
    meant_as_option = true;
  }
  if (meant_as_option) {
    fail(word.column, fmt::format("algol has no option '{}'", word.written), hint);
  } else {
    fail(word.column, fmt::format("there is no source text called '{}'", word.written),
         "give its file on the command line too, or leave the name out and let the text follow");
  }
  return false;
}

// Reports a line that is no command, with the likeliest cause as a hint.
void Job::refuse(const Line& line) {
  if (line.words.empty()) {
    fail(line.column(), "a command must follow '='", std::string(command_summary));
    return;
  }
  const LineWord& word = line.words.front();
  const auto entry = entries_.find(word.text);
  if (entry != entries_.end() && entry->second.program) {
    fail(line.result ? line.column() : line.words[1].column,
         fmt::format("the name '{}' must stand alone on its line", word.written),
         "a program's data begins on the next line");
    return;
  }
  if (!line.result && (word.text == "algol" || word.text == "set")) {
    fail(word.column, fmt::format("'{}' needs a name for its result", word.text),
         fmt::format("write 'name = {} ...'", word.text));
    return;
  }
  std::string hint(command_summary);
  if (text_ended_at_ && !line.result && (line.words.size() > 1 || word.text == "end")) {
    hint = fmt::format("the Algol text ended in line {}: is there an 'end' too many?",
                       file().source.first_line + static_cast<int>(*text_ended_at_));
  }
  if (text_ended_at_ && last_compiled_ && word.text.find_first_of("0123456789+-.'") == 0) {
    hint = fmt::format("the line '{}' runs the program, and its data comes after that", last_name_);
  }
  for (const auto& known : entries_) {
    if (!line.result && known.first.size() > 2 && resembles(word.text, known.first)) {
      hint = fmt::format("did you mean '{}'?", known.first);
    }
  }
  for (const char* const program : {"algol", "set"}) {
    if (line.result && resembles(word.text, program)) {
      hint = fmt::format("did you mean '{}'?", program);
    }
  }
  fail(word.column, fmt::format("unknown command '{}'", word.written), hint);
}

// Compiles the text, or if that is empty, the one that follows in the file, which it then becomes.
// Algol 5 is tried first, so a text that is valid Algol 5 is never taken for anything else. The two
// languages may not agree on where the text ends, so the translator is given the rest of the file.
std::shared_ptr<const algol::Program> Job::compile(std::optional<Source>& text,
                                                   const algol::Options& options) {
  const bool text_follows = !text;
  const std::size_t first_line = file().next;
  if (text_follows) text = file().take_text();
  Diagnostics diagnostics;
  algol::Compiled compiled;
  if (options.language != algol::Language::algol60) {
    compiled = compiler_.compile(*text, options, diagnostics);
  }
  if (!compiled.ok && options.language != algol::Language::algol5) {
    const Source rest = text_follows ? file().part(first_line, file().starts.size() - 1) : *text;
    const std::optional<algol60::Translation> translation =
        options.language ? algol60::translate(rest) : algol60::translate_if_algol60(rest);
    if (translation) {
      diagnostics.clear();
      compiled = algol60::compile(compiler_, *translation, options, diagnostics);
      text = translation->algol60;
      if (text_follows) file().next = first_line + text->lines().size();
    }
  }
  diagnostics_.insert(diagnostics_.end(), diagnostics.begin(), diagnostics.end());
  if (!compiled.ok) outcome_ = Outcome::compile_error;
  if (!compiled.ok || !compiled.program) return nullptr;
  last_compiled_ = std::make_shared<const algol::Program>(std::move(*compiled.program));
  return last_compiled_;
}

// Pairs the program with its data.
Call Job::call(std::shared_ptr<const algol::Program> program) {
  has_called_ = after_call_ = true;
  text_ended_at_.reset();
  if (data_) return {std::move(program), rest_of_data()};

  // The files are one tape, so data may also come in a file of its own.
  const std::size_t after_program = file().next;
  file().skip_blank_lines();
  if (!file().has(file().next) && current_ + 1 < files_.size() &&
      files_[current_ + 1].is_plain_data()) {
    ++current_;
  } else {
    file().next = after_program;
  }
  return {std::move(program), file().rest()};
}

// The place is in the text that the program was given, whose first line may be the rest of a line.
void Job::resume(Position first_unread) {
  if (!after_call_) return;
  if (data_) {
    drop_before(first_unread, *data_);
    return;
  }
  File& input = file();
  const auto line =
      static_cast<std::size_t>(std::max(first_unread.line - input.source.first_line, 0));
  const std::size_t reached = std::clamp(line, input.next, input.starts.size() - 1);
  for (std::size_t i = input.next; input.has_commands && i < reached; ++i) {
    if (input.text_of(i).find('=') == std::string_view::npos) continue;
    if (!input.split(i).assigns_with("algol")) continue;
    say(Severity::warning, i, 0, "the program before this command has read it as data",
        "'in' goes on through the job until the program stops reading");
    break;
  }
  input.next_column = first_unread.column + (reached == input.next ? input.next_column - 1 : 0);
  input.next = reached;
}

// After a program has run, passes over what it left unread, up to the next command or text.
void Job::skip_unread_data() {
  File& here = file();
  std::optional<std::size_t> first_line;
  int first_column = 0;
  bool has_end = false;
  for (; here.has(here.next); ++here.next) {
    const int column = std::exchange(here.next_column, 1);
    const Line line = Line::split(from_column(here.text_of(here.next), column));
    if (column == 1 && (is_command(line) || line.opens_text())) break;
    if (line.is_blank() || (line.words.size() == 1 && line.words.front().text == ",")) continue;
    has_end = has_end || std::any_of(line.words.begin(), line.words.end(),
                                     [](const LineWord& word) { return word.text == "end"; });
    if (first_line) continue;
    first_line = here.next;
    first_column = line.column() + column - 1;
  }
  if (!first_line || (data_ && !has_end)) return;  // Other data may be meant to replace this.
  say(Severity::warning, *first_line, first_column, "the program has left this unread",
      has_end ? "it follows the 'end' that closes the program: is there an 'end' too many?" : "");
}

void Job::say(Severity severity, std::size_t line, int column, std::string message,
              std::string hint) {
  const Source text = file().part(line, file().has(line) ? line + 1 : line);
  diagnostics_.push_back(
      diagnose(severity, text, {text.first_line, column}, std::move(message), std::move(hint)));
}

void Job::fail(int column, std::string message, std::string hint) {
  say(Severity::error, file().next, column, std::move(message), std::move(hint));
  outcome_ = Outcome::bad_input;
}

Diagnostics Job::take_diagnostics() {
  return std::exchange(diagnostics_, {});
}

std::string Job::take_listing() {
  return std::exchange(listing_, {});
}

}  // namespace rc4000::job
