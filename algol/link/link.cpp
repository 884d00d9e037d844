// The last stage: from operations to the words of a whole program. The linker lays out the parts in
// this order, and then fills in the cells of the core that tell where they are:
//
//     the core | the routines, each with its constants | names | line table | name table | stack
//
// Labels become addresses on the way, in the code and in the map.
#include "algol/link/link.hpp"

#include <algorithm>
#include <numeric>

#include "algol/link/placer.hpp"
#include "algol/runtime/core.hpp"
#include "algol/runtime/frame.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/packed.hpp"

namespace rc4000::algol {
namespace {

/// The alarm compares the addresses of code as signed words.
constexpr int largest_size = Word::max;

/// The routines in the order of their texts, the library last, so that a listing reads well.
std::vector<int> in_text_order(const ObjectCode& object) {
  std::vector<int> order(object.routines.size());
  std::iota(order.begin(), order.end(), 0);
  const auto key = [&](int index) {
    const Routine& routine = object.routines[index].routine;
    return std::tuple(object.files[routine.file].origin, routine.file, routine.line);
  };
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return key(a) < key(b); });
  return order;
}

Address append(Program& program, const std::vector<Word>& words) {
  const Address address = program.origin + 2 * program.words.size();
  program.words.insert(program.words.end(), words.begin(), words.end());
  return address;
}

/// Pairs of an address and the value that holds from there on, for the alarm to search.
template <class ValueOf>
Address append_table(Program& program, const ValueOf& value_of) {
  std::vector<Word> table{Word{}, Word{}};
  for (const Span& span : program.map.spans) {
    const Routine& routine = program.map.routines[span.routine];
    const bool hidden = program.map.files[routine.file].origin == Origin::library ||
                        routine.role == Routine::Role::adaptor;
    const Word value = hidden ? Word{} : value_of(span, routine);
    if (!span.data && value != table.back()) {
      table.insert(table.end(), {Word(span.begin.byte()), value});
    }
  }
  table.emplace_back(Word::max);
  return append(program, table);
}

std::vector<Word> packed_name(const std::string& name) {
  std::string codes;
  for (const IsoCharacter& character : to_iso({"", name})) {
    codes += static_cast<char>(character.code);
  }
  return pack_text(codes + '\0');
}

}  // namespace

/// Places the routines after the runtime's core, turns the labels in the map into addresses, adds
/// the tables that an alarm needs, and fills in the words by which the core finds all this. The
/// result is empty if the program is too large. In the store it lies like this:
///
///   | runtime core | routines | names of externals | line table | name table | stack ...
std::optional<Program> link(ObjectCode object) {
  const Core& runtime = core();
  Program program{runtime.origin, runtime.words, runtime.start};
  ProgramMap& map = program.map;
  Placer placer(program, object.labels);

  std::vector<int> placed_as(object.routines.size());
  for (const int index : in_text_order(object)) {
    const RoutineCode& code = object.routines[index];
    placed_as[index] = static_cast<int>(map.routines.size());
    placer.place(code, placed_as[index]);
    if (program.words.size() > largest_size / 2) return std::nullopt;
    Routine& routine = map.routines.emplace_back(code.routine);
    routine.begin = placer.address_of(code.entry);
    routine.body = placer.address_of(code.body);
    routine.end = placer.here();
  }
  placer.finish();

  map.files = std::move(object.files);
  map.scopes = std::move(object.scopes);
  map.runtime_names = runtime.names;
  for (Scope& scope : map.scopes) {
    scope.routine = placed_as[scope.routine];
    for (Variable& variable : scope.variables) {
      if (variable.storage != Storage::own) continue;
      variable.offset = static_cast<int>(placer.address_of(Label{variable.offset}).byte());
    }
  }
  for (auto& [label, array] : object.index_checks) {
    map.index_checks[placer.address_of(label)] = std::move(array);
  }
  for (const auto& [label, item] : object.tested_reads) {
    map.tested_reads[placer.address_of(label)] = item;
  }
  for (auto& [label, check] : object.parameter_checks) {
    map.parameter_checks[placer.address_of(label)] = std::move(check);
  }
  for (auto& [label, array] : object.integer_operations) {
    map.integer_operations[placer.address_of(label)] = std::move(array);
  }

  // An alarm types line numbers and the names of externals, so those go into the program itself.
  std::vector<Word> names;
  for (std::size_t file = 0; file < map.files.size(); ++file) {
    const std::string& name = object.external_names[file];
    const bool shown = !name.empty() && map.files[file].origin != Origin::library;
    names.emplace_back(shown ? append(program, packed_name(name)).byte() : 0);
  }
  const Address line_table =
      append_table(program, [](const Span& span, const Routine&) { return Word(span.line); });
  const Address name_table = append_table(
      program, [&](const Span&, const Routine& routine) { return names[routine.file]; });
  if (program.words.size() > largest_size / 2 || object.largest_frame > largest_size) {
    return std::nullopt;
  }

  const auto fill = [&](Address cell, std::int64_t value) {
    program.words[(cell - program.origin) / 2] = Word(value);
  };
  fill(runtime.program_entry, placer.address_of(object.routines.front().entry).byte());
  fill(runtime.stack_start, placer.here().byte());
  fill(runtime.stack_margin, std::max(object.largest_call, frame::parameters) + 2);
  fill(runtime.line_table, line_table.byte());
  fill(runtime.name_table, name_table.byte());
  fill(runtime.clock_wanted, object.reads_clock ? 1 : 0);
  return program;
}

}  // namespace rc4000::algol
