// A linked program, and the map from its addresses back to lines and variables.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "algol/symbol.hpp"
#include "emu/text/source.hpp"
#include "emu/word.hpp"

namespace rc4000::algol {

/// Where a text came from. The library's lines are not shown in alarms, nor stepped through.
enum class Origin { user, catalog, library };

enum class Language { algol5, algol60 };

struct MappedFile {
  Source source;
  Origin origin = Origin::user;
  bool spill = false;                    ///< Whether it was compiled with spill.yes.
  Language language = Language::algol5;  ///< Of `source`. Algol 60 was translated to be compiled.
};

/// A stretch of code that runs in a stack frame of its own.
struct Routine {
  enum class Role {
    program,
    procedure,
    thunk,        ///< Evaluates one actual parameter that is called by name.
    switch_list,  ///< Evaluates an element of a switch.
    adaptor,      ///< Checks the parameters of a procedure that is called through a formal.
  };
  std::string name;  ///< A thunk has the name of the routine in whose text it stands.
  Role role = Role::procedure;
  int file = 0;
  int line = 0;
  Address begin;  ///< The entry. Until `body`, w2 may still hold the caller's frame.
  Address body;   ///< The first instruction after the frame has been made.
  Address end;    ///< Just after its last word.
  /// Where the actual parameter of a thunk starts in its file, and the place just after it. The
  /// lines are 0 if that is not known, as in Algol 60.
  Position actual_begin;
  Position actual_end;
};

/// For a person: "procedure f", "thunk in f".
std::string describe(const Routine& routine);

struct Variable {
  std::string name;
  Kind kind = Kind::simple;
  Type type = Type::none;
  Storage storage = Storage::local;
  int offset = 0;  ///< From the frame's base, or the address if it is `own`. A real's second word.
};

/// The variables of one block or one procedure heading; a function's result has its name.
struct Scope {
  std::optional<int> parent;
  int routine = 0;  ///< Whose frame holds the variables.
  std::vector<Variable> variables;
};

/// Consecutive words that came from one source line.
struct Span {
  Address begin;
  Address end;
  int routine = 0;
  int scope = 0;
  int line = 0;
  bool starts_statement = false;  ///< A debugger may stop at `begin`.
  bool data = false;              ///< Constants and tables, not instructions.
};

/// What one of the run-time checks that can give a `param` alarm is about.
struct ParameterCheck {
  enum class Kind {
    count,       ///< The procedure `name` must get `wanted` parameters.
    tag,         ///< Its parameter number `index`, from 0, must have the tag `wanted`.
    subscripts,  ///< The formal array `name` must have `wanted` dimensions.
    assignment,  ///< The formal `name`, which has the tag `wanted`, must stand for a variable.
  };
  Kind kind = Kind::count;
  std::string name;
  int wanted = 0;
  int index = 0;
};

/// A label of the text.
struct MappedLabel {
  std::string name;
  Address address;
};

/// A for statement.
struct MappedLoop {
  std::string variable;  ///< The controlled one.
  Address begin;         ///< The statement's first instruction,
  Address body;          ///< and that of its body.
};

struct ProgramMap {
  std::vector<MappedFile> files;
  std::vector<Routine> routines;  ///< By address.
  std::vector<Scope> scopes;
  std::vector<Span> spans;  ///< By address.
  /// The array that each index check guards, by the address of its jump to the alarm.
  std::map<Address, std::string> index_checks;
  /// The calls into which a `read` was expanded, if the program uses its count: the number of each
  /// item, from 0, by the address of its call.
  std::map<Address, int> tested_reads;
  /// The entries and cells of the runtime's SLANG part, which lies below every routine.
  std::map<std::string, Address> runtime_names;
  /// By the address of the check's jump to the alarm.
  std::map<Address, ParameterCheck> parameter_checks;
  /// The instructions that do the user's integer arithmetic unchecked, for Machine::watch_overflow.
  /// One that works out a final index comes with the name of its array.
  std::map<Address, std::string> integer_operations;
  std::vector<MappedLabel> labels;
  std::vector<MappedLoop> loops;
  Address stack_start;   ///< The first byte after the program.
  bool monitor = false;  ///< Whether the program runs under a monitor.
  Address base;          ///< Where such a program has been moved to.

  /// Null in the runtime's SLANG part and outside the program.
  [[nodiscard]] const Span* span_at(Address address) const;
  [[nodiscard]] const Routine* routine_at(Address address) const;
};

struct Program {
  Address origin;  ///< Of words[0].
  std::vector<Word> words;
  Address start;
  ProgramMap map;
};

/// A program for a monitor counts its addresses from 0 until it is known where it lies. This moves
/// its origin, its start and its map to that address. The words stay as they are loaded, because
/// the program adjusts them itself when it starts.
Program moved_to(Program program, Address base);

}  // namespace rc4000::algol
