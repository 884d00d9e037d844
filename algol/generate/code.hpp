// What the generator hands to the linker: instructions whose operands are not yet addresses.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "algol/program.hpp"
#include "emu/instruction.hpp"

namespace rc4000::algol {

/// A place in the program, numbered from 0.
enum class Label : int {};

/// A word of data: a number, or the address of a label.
using Datum = std::variant<Word, Label>;

/// A constant of one or two words, which the linker puts within reach of its instruction.
struct Literal {
  Datum last;
  std::optional<Datum> first;
  bool operator==(const Literal&) const = default;
};

/// The address part of an instruction. With a target, the address is the target's. A label may be
/// too far off for a displacement, and is then reached indirectly, so it cannot also be `indirect`.
struct Operand {
  int x = 0;
  int displacement = 0;
  bool indirect = false;
  std::variant<std::monostate, Label, Literal> target;
};

struct Operation {
  Opcode opcode = Opcode::al;
  int w = 0;
  Operand operand;
  int line = 0;
  int scope = 0;
  bool starts_statement = false;
};

/// Strings, layouts, jump tables and own variables: they follow their routine's instructions.
struct DataBlock {
  Label label;
  std::vector<Datum> words;
};

struct RoutineCode {
  Routine routine;  ///< Without its addresses.
  Label entry{};
  Label body{};
  int scope = 0;
  std::vector<std::variant<Operation, Label>> code;
  std::vector<DataBlock> data;
};

struct LoopLabels {
  std::string variable;
  Label begin{};
  Label body{};
};

struct ObjectCode {
  std::vector<MappedFile> files;
  std::vector<std::string> external_names;  ///< Of each file; empty for the program.
  std::vector<RoutineCode> routines;        ///< The program first.
  std::vector<Scope> scopes;  ///< An own variable's offset is still the number of its label.
  std::vector<std::pair<Label, std::string>> index_checks;
  std::vector<std::pair<Label, int>> tested_reads;
  std::vector<std::pair<Label, ParameterCheck>> parameter_checks;
  std::vector<std::pair<Label, std::string>> integer_operations;
  std::vector<std::pair<Label, std::string>> named_labels;
  std::vector<LoopLabels> loops;
  int labels = 0;
  int largest_call = 0;  ///< The most bytes that a caller writes above the top of the stack.
  int largest_frame = 0;
  bool reads_clock = false;
  bool monitor = false;
  /// Under a monitor, the code reaches the places in the core by these labels.
  std::map<Address, Label> core_labels;
  bool lacks_primitive = false;  ///< The code calls a routine that its core does not have.
};

}  // namespace rc4000::algol
