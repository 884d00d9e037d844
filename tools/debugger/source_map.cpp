// An Algol program's lines come from the compiler's map, and a SLANG program's from the assembler,
// which notes the line of each word. Both become one list of statements, sorted by line.
#include "tools/debugger/source_map.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

namespace rc4000::debugger {

bool is_shown(const algol::ProgramMap& map, const algol::Routine& routine) {
  return map.files[routine.file].origin != algol::Origin::library &&
         routine.role != algol::Routine::Role::adaptor;
}

std::string plain_name(std::string_view name) {
  std::string plain(name);
  std::erase_if(plain, [](char c) { return c == '_' || c == ' '; });
  return plain;
}

SourceMap::SourceMap(const Target& target) {
  if (target.loaded.monitor) {
    for (const job::Process& process : target.loaded.monitor->processes) {
      if (process.program) add({process.program.get(), &process});
    }
    add({&job::nucleus().source, false}, job::nucleus().assembly);
    slang_labels_.insert(job::nucleus().names.begin(), job::nucleus().names.end());
  } else if (target.loaded.program) {
    add({target.loaded.program.get()});
  } else if (!target.assembly.words.empty()) {
    add({&target.slang_source, true}, target.assembly);
  }
  sort_statements();
}

SourceMap::SourceMap(const algol::Program& program) {
  add({&program});
  sort_statements();
}

/// In Algol a breakpoint can go on the start of each statement outside the library.
void SourceMap::add(LoadedProgram program) {
  const algol::ProgramMap& map = program.map();
  const std::size_t earlier_texts = texts_.size();
  for (const algol::MappedFile& file : map.files)
    program.files.push_back(number_for(file, earlier_texts));
  for (const algol::Span& span : map.spans) {
    const algol::Routine& routine = map.routines[span.routine];
    if (span.starts_statement && is_shown(map, routine))
      statements_.push_back({{program.files[routine.file], span.line}, span.begin, &routine});
  }
  programs_.push_back(std::move(program));
}

/// In SLANG every word counts as a statement.
void SourceMap::add(Text text, const slang::Assembly& assembly) {
  assembly_ = &assembly;
  slang_file_ = static_cast<int>(texts_.size());
  texts_.push_back(text);
  files_.push_back(slang_file_);
  for (const slang::AssembledWord& word : assembly.words)
    statements_.push_back({{slang_file_, word.line}, word.address});
  for (const auto& [name, value] : assembly.names) slang_labels_[name] = Address(value);
}

/// Processes that run the same text share its number, so that a breakpoint holds in all of them.
int SourceMap::number_for(const algol::MappedFile& file, std::size_t earlier_texts) {
  for (std::size_t i = 0; i < earlier_texts; ++i) {
    const Source& other = *texts_[i].source;
    if (other.name == file.source.name && other.first_line == file.source.first_line &&
        other.text == file.source.text) {
      return static_cast<int>(i);
    }
  }
  const int number = static_cast<int>(texts_.size());
  texts_.push_back({&file.source, file.origin == algol::Origin::user});
  if (file.origin != algol::Origin::library) files_.push_back(number);
  return number;
}

void SourceMap::sort_statements() {
  std::stable_sort(statements_.begin(), statements_.end(),
                   [](const Statement& a, const Statement& b) { return a.line < b.line; });
}

bool SourceMap::has_line(int file, std::int64_t number) const {
  const Source& text = source(file);
  return number >= text.first_line && number < text.first_line + std::ssize(text.lines());
}

const LoadedProgram* SourceMap::program_at(Address address) const {
  for (const LoadedProgram& program : programs_) {
    if (address >= program.code->origin && address < program.first_frame()) return &program;
  }
  return nullptr;
}

std::vector<std::uint32_t> SourceMap::words_with_lines() const {
  std::vector<std::uint32_t> words;
  if (assembly_ != nullptr) {
    for (const slang::AssembledWord& word : assembly_->words)
      words.push_back(word.address.word_index());
  }
  for (const LoadedProgram& program : programs_) {
    for (const algol::Span& span : program.map().spans) {
      if (!line_at(span.begin)) continue;
      for (std::uint32_t word = span.begin.word_index(); word < span.end.word_index(); ++word)
        words.push_back(word);
    }
  }
  return words;
}

std::optional<Line> SourceMap::line_at(Address address) const {
  if (const LoadedProgram* program = program_at(address)) {
    const algol::ProgramMap& map = program->map();
    const algol::Span* span = map.span_at(address);
    if (span == nullptr || span->data || !is_shown(map, map.routines[span->routine])) {
      return std::nullopt;
    }
    return Line{program->files[map.routines[span->routine].file], span->line};
  }
  if (assembly_ == nullptr) return std::nullopt;
  const std::vector<slang::AssembledWord>& words = assembly_->words;
  const auto word = std::partition_point(words.begin(), words.end(), [&](const auto& each) {
    return each.address.word_index() < address.word_index();
  });
  if (word == words.end() || word->address.word_index() != address.word_index())
    return std::nullopt;
  return Line{slang_file_, word->line};
}

std::vector<SourceMap::Statement>::const_iterator SourceMap::first_from(Line line) const {
  return std::partition_point(statements_.begin(), statements_.end(),
                              [&](const Statement& each) { return each.line < line; });
}

std::optional<Line> SourceMap::next_with_code(Line line) const {
  const auto found = first_from(line);
  if (found == statements_.end() || found->line.file != line.file) return std::nullopt;
  return found->line;
}

std::vector<Address> SourceMap::entries_of(Line line) const {
  std::vector<Address> statements;
  std::vector<Address> thunks;
  std::set<const algol::Routine*> routines;
  for (auto each = first_from(line); each != statements_.end() && each->line == line; ++each) {
    if (!routines.insert(each->routine).second) continue;
    const bool in_thunk =
        each->routine != nullptr && each->routine->role == algol::Routine::Role::thunk;
    (in_thunk ? thunks : statements).push_back(each->address);
  }
  return statements.empty() ? thunks : statements;
}

/// Whether the address is in the procedure or the process of that name.
bool SourceMap::lies_in(Address address, std::string_view owner) const {
  const LoadedProgram* program = program_at(address);
  if (program == nullptr) return false;
  if (program->process != nullptr && program->process->name == owner) return true;
  const algol::Routine* routine = program->map().routine_at(address);
  return routine != nullptr && routine->name == plain_name(owner);
}

/// The user's procedures and labels hide the labels in SLANG. Those hide the library's procedures,
/// and those the names in the runtime. A procedure's address lies past its entry code, so that its
/// frame is ready when the breakpoint stops there.
std::vector<Address> SourceMap::entries_of(std::string_view name) const {
  if (const std::size_t colon = name.rfind(':'); colon != std::string_view::npos) {
    std::vector<Address> entries = entries_of(name.substr(colon + 1));
    std::erase_if(entries, [&](Address entry) { return !lies_in(entry, name.substr(0, colon)); });
    return entries;
  }
  const std::string plain = plain_name(name);
  std::vector<Address> own;
  std::vector<Address> library;
  std::vector<Address> runtime;
  for (const LoadedProgram& program : programs_) {
    const algol::ProgramMap& map = program.map();
    for (const algol::Routine& routine : map.routines) {
      if (routine.role != algol::Routine::Role::procedure || routine.name != plain) continue;
      const algol::Span* span = map.span_at(routine.body);
      while (!span->starts_statement && span->end < routine.end) ++span;
      (is_shown(map, routine) ? own : library).push_back(span->begin);
    }
    for (const algol::MappedLabel& label : map.labels) {
      if (label.name == plain && line_at(label.address)) own.push_back(label.address);
    }
    for (const auto& [spaced, address] : map.runtime_names) {
      if (plain_name(spaced) == plain) runtime.push_back(address);
    }
  }
  if (!own.empty()) return own;
  for (const auto& [label, address] : slang_labels_) {
    if (plain_name(label) == plain) return {address};
  }
  return library.empty() ? runtime : library;
}

std::vector<Address> SourceMap::entries_of(const Place& place) const {
  if (!place.name.empty()) return entries_of(place.name);
  for (const int file : files_) {
    if (source(file).name != place.file || !has_line(file, place.line)) continue;
    if (const std::optional<Line> line = next_with_code({file, place.line}))
      return entries_of(*line);
  }
  return {};
}

std::vector<std::string> SourceMap::names() const {
  std::vector<std::string> all;
  for (const LoadedProgram& program : programs_) {
    for (const algol::Routine& routine : program.map().routines) {
      if (routine.role == algol::Routine::Role::procedure) all.push_back(routine.name);
    }
    for (const algol::MappedLabel& label : program.map().labels) {
      if (line_at(label.address)) all.push_back(label.name);
    }
  }
  for (const auto& label : slang_labels_) all.push_back(label.first);
  return all;
}

}  // namespace rc4000::debugger
