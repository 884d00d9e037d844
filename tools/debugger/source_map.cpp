// An Algol program's lines come from the compiler's map, and a SLANG program's from the assembler,
// which notes the line of each word. Both become one list of statements, sorted by line.
#include "tools/debugger/source_map.hpp"

#include <algorithm>
#include <set>
#include <string>

namespace rc4000::debugger {

bool is_shown(const algol::ProgramMap& map, const algol::Routine& routine) {
  return map.files[routine.file].origin != algol::Origin::library &&
         routine.role != algol::Routine::Role::adaptor;
}

/// Lists the places where a breakpoint on a line can go. In Algol they are the starts of the
/// statements in the user's own files. In SLANG every word counts as a statement.
SourceMap::SourceMap(const Target& target) : target_(target) {
  if (const algol::ProgramMap* map = target.loaded.map()) {
    for (std::size_t file = 0; file < map->files.size(); ++file) {
      if (map->files[file].origin != algol::Origin::library)
        files_.push_back(static_cast<int>(file));
    }
    for (const algol::Span& span : map->spans) {
      const algol::Routine& routine = map->routines[span.routine];
      if (!span.starts_statement || !is_shown(*map, routine)) continue;
      statements_.push_back({{routine.file, span.line},
                             span.begin,
                             span.routine,
                             routine.role == algol::Routine::Role::thunk});
    }
  } else if (!target.assembly.words.empty()) {
    files_.push_back(0);
    for (const slang::AssembledWord& word : target.assembly.words) {
      statements_.push_back({{0, word.line}, word.address});
    }
  }
  std::stable_sort(statements_.begin(), statements_.end(),
                   [](const Statement& a, const Statement& b) { return a.line < b.line; });
}

const Source& SourceMap::source(int file) const {
  const algol::ProgramMap* map = target_.loaded.map();
  return map != nullptr ? map->files.at(file).source : target_.slang_source;
}

std::optional<Line> SourceMap::line_at(Address address) const {
  if (const algol::ProgramMap* map = target_.loaded.map()) {
    const algol::Span* span = map->span_at(address);
    if (span == nullptr || span->data || !is_shown(*map, map->routines[span->routine])) {
      return std::nullopt;
    }
    return Line{map->routines[span->routine].file, span->line};
  }
  const std::vector<slang::AssembledWord>& words = target_.assembly.words;
  const auto word = std::partition_point(words.begin(), words.end(), [&](const auto& each) {
    return each.address.word_index() < address.word_index();
  });
  if (word == words.end() || word->address.word_index() != address.word_index())
    return std::nullopt;
  return Line{0, word->line};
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
  std::set<int> routines;
  for (auto each = first_from(line); each != statements_.end() && each->line == line; ++each) {
    if (routines.insert(each->routine).second) {
      (each->in_thunk ? thunks : statements).push_back(each->address);
    }
  }
  return statements.empty() ? thunks : statements;
}

/// In an Algol program the user's procedures hide the library's, and those hide the names in the
/// runtime. The address lies past the procedure's entry code, so that its frame is ready when the
/// breakpoint stops there.
std::vector<Address> SourceMap::entries_of(std::string_view name) const {
  const algol::ProgramMap* map = target_.loaded.map();
  if (map == nullptr) {
    const auto label = target_.assembly.names.find(name);
    if (label == target_.assembly.names.end()) return {};
    return {Address(label->second)};
  }

  // An underline means nothing in an Algol name.
  std::string plain(name);
  std::erase(plain, '_');
  std::vector<Address> own;
  std::vector<Address> library;
  for (const algol::Routine& routine : map->routines) {
    if (routine.role != algol::Routine::Role::procedure || routine.name != plain) continue;
    const algol::Span* span = map->span_at(routine.body);
    while (!span->starts_statement && span->end < routine.end) ++span;
    (is_shown(*map, routine) ? own : library).push_back(span->begin);
  }
  if (!own.empty()) return own;
  if (!library.empty()) return library;

  for (const auto& [spaced, address] : map->runtime_names) {
    std::string joined = spaced;
    std::erase(joined, ' ');
    if (joined == plain) return {address};
  }
  return {};
}

}  // namespace rc4000::debugger
