// Lines and names to addresses and back, alike for Algol and for SLANG. Under the nucleus there are
// both at once, and an Algol program for each process.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/debugger/loaded_program.hpp"
#include "tools/debugger/target.hpp"

namespace rc4000::debugger {

struct Line {
  /// For the first Algol program, the index in its ProgramMap::files. Other texts follow those.
  int file = 0;
  int number = 0;
  auto operator<=>(const Line&) const = default;
};

/// A place as the user names it, which keeps its meaning from one program of a job to the next: a
/// line of a file, or else a name.
struct Place {
  std::string file;
  int line = 0;
  std::string name;
  bool operator==(const Place&) const = default;
};

/// Whether the debugger shows the routine and stops in it: not the library's, and no adaptor.
bool is_shown(const algol::ProgramMap& map, const algol::Routine& routine);

/// Without its underlines and spaces, which mean nothing in an Algol name.
std::string plain_name(std::string_view name);

class SourceMap {
 public:
  /// The target or the program must stay where it is.
  explicit SourceMap(const Target& target);
  explicit SourceMap(const algol::Program& program);

  /// The files that have lines to stop at, the program's own first. Empty for a binary tape.
  [[nodiscard]] const std::vector<int>& files() const { return files_; }
  [[nodiscard]] const Source& source(int file) const { return *texts_.at(file).source; }
  /// Whether the user has given the file. The catalog's texts and the nucleus are built in.
  [[nodiscard]] bool is_users(int file) const { return texts_.at(file).is_users; }
  [[nodiscard]] bool has_line(int file, std::int64_t number) const;

  [[nodiscard]] const std::vector<LoadedProgram>& programs() const { return programs_; }
  /// The one whose code or runtime holds the address. Null if there is none.
  [[nodiscard]] const LoadedProgram* program_at(Address address) const;

  /// Empty in the loader, the runtime and the library.
  [[nodiscard]] std::optional<Line> line_at(Address address) const;
  /// The indices of the words that have lines, in rising order.
  [[nodiscard]] std::vector<std::uint32_t> words_with_lines() const;
  /// The first line from this one on that has a statement, if any.
  [[nodiscard]] std::optional<Line> next_with_code(Line line) const;
  /// Where a breakpoint on the line goes: its first statement in each procedure. The thunks of a
  /// line count only if it has nothing else.
  [[nodiscard]] std::vector<Address> entries_of(Line line) const;
  /// The first statement of each procedure of that name, and each label of that name; or a name in
  /// the runtime's core with `_` for its spaces. `OWNER:NAME` gives only those in that procedure or
  /// process.
  [[nodiscard]] std::vector<Address> entries_of(std::string_view name) const;
  /// Empty if the place is not in these programs.
  [[nodiscard]] std::vector<Address> entries_of(const Place& place) const;
  /// The names of the procedures and the labels, for suggestions.
  [[nodiscard]] std::vector<std::string> names() const;

 private:
  struct Text {
    const Source* source = nullptr;
    bool is_users = false;
  };
  struct Statement {
    Line line;
    Address address;
    const algol::Routine* routine = nullptr;  ///< Null in SLANG.
  };

  void add(LoadedProgram program);
  void add(Text text, const slang::Assembly& assembly);
  int number_for(const algol::MappedFile& file, std::size_t earlier_texts);
  void sort_statements();
  [[nodiscard]] bool lies_in(Address address, std::string_view owner) const;
  [[nodiscard]] std::vector<Statement>::const_iterator first_from(Line line) const;

  std::vector<Text> texts_;
  std::vector<int> files_;
  std::vector<LoadedProgram> programs_;
  std::vector<Statement> statements_;  ///< By line, and then by address.

  // The SLANG text, if there is one.
  const slang::Assembly* assembly_ = nullptr;
  int slang_file_ = 0;
  std::map<std::string, Address, std::less<>> slang_labels_;
};

}  // namespace rc4000::debugger
