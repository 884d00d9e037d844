// The last stage: from operations to the words of a whole program. The linker lays out the parts in
// this order, and then fills in the cells of the core that tell where they are:
//
//     the core | the routines, each with its constants | names | line table | name table | stack
//
// Labels become addresses on the way, in the code and in the map. A program for a monitor is laid
// out from address 0, and has a table before its stack of the words that hold addresses.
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

enum class Values { numbers, addresses };

/// Pairs of an address and the value that holds from there on, for the alarm to search. The value 0
/// means that there is none. Each word that holds an address is noted in `address_words`.
template <class ValueOf>
Address append_table(Program& program, std::vector<Address>& address_words, Values values,
                     const ValueOf& value_of) {
  const Address table = append(program, {Word{}, Word{}});
  for (const Span& span : program.map.spans) {
    const Routine& routine = program.map.routines[span.routine];
    const bool hidden = program.map.files[routine.file].origin == Origin::library ||
                        routine.role == Routine::Role::adaptor;
    const Word value = hidden ? Word{} : value_of(span, routine);
    if (span.data || value == program.words.back()) continue;
    const Address pair = append(program, {Word(span.begin.byte()), value});
    address_words.push_back(pair);
    if (values == Values::addresses && value != Word{}) address_words.push_back(pair + 2);
  }
  append(program, {Word(Word::max)});
  return table;
}

/// Under a monitor, the start-up adds the program's address to each word that this table lists.
Address append_relocations(Program& program, const std::vector<Address>& address_words) {
  std::vector<Word> table;
  table.reserve(address_words.size() + 1);
  for (const Address address : address_words) table.emplace_back(address.byte());
  table.emplace_back(0);
  return append(program, table);
}

std::vector<Word> packed_name(const std::string& name) {
  std::string codes;
  for (const IsoCharacter& character : to_iso({"", name})) {
    codes += static_cast<char>(character.code);
  }
  return pack_text(codes + '\0');
}

/// Gives the map an address for each label that the generator has noted for it.
void map_labels(const ObjectCode& object, const Placer& placer, ProgramMap& map) {
  const auto by_address = [&](const auto& by_label, auto& table) {
    for (const auto& [label, value] : by_label) table[placer.address_of(label)] = value;
  };
  by_address(object.index_checks, map.index_checks);
  by_address(object.tested_reads, map.tested_reads);
  by_address(object.parameter_checks, map.parameter_checks);
  by_address(object.integer_operations, map.integer_operations);
  for (const auto& [label, name] : object.named_labels) {
    map.labels.push_back({name, placer.address_of(label)});
  }
  for (const LoopLabels& loop : object.loops) {
    map.loops.push_back(
        {loop.variable, placer.address_of(loop.begin), placer.address_of(loop.body)});
  }
  for (Scope& scope : map.scopes) {
    for (Variable& variable : scope.variables) {
      if (variable.storage != Storage::own) continue;
      variable.offset = static_cast<int>(placer.address_of(Label{variable.offset}).byte());
    }
  }
}

}  // namespace

/// Places the routines after the runtime's core, turns the labels in the map into addresses, adds
/// the tables that an alarm needs, and fills in the words by which the core finds all this. The
/// result is empty if the program is too large. In the store it lies like this:
///
///   | runtime core | routines | names of externals | line table | name table | stack ...
std::optional<Program> link(ObjectCode object) {
  const Core& runtime = core(object.monitor);
  Program program{runtime.origin, runtime.words, runtime.start};
  ProgramMap& map = program.map;
  map.monitor = object.monitor;
  Placer placer(program, object.labels);
  for (const auto& [address, label] : object.core_labels) placer.define(label, address);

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
  std::vector<Address> address_words = placer.finish();

  map.files = std::move(object.files);
  map.scopes = std::move(object.scopes);
  map.runtime_names = runtime.names;
  for (Scope& scope : map.scopes) scope.routine = placed_as[scope.routine];
  map_labels(object, placer, map);

  // An alarm types line numbers and the names of externals, so those go into the program itself.
  std::vector<Word> names;
  for (std::size_t file = 0; file < map.files.size(); ++file) {
    const std::string& name = object.external_names[file];
    const bool shown = !name.empty() && map.files[file].origin != Origin::library;
    names.emplace_back(shown ? append(program, packed_name(name)).byte() : 0);
  }
  const Address line_table =
      append_table(program, address_words, Values::numbers,
                   [](const Span& span, const Routine&) { return Word(span.line); });
  const Address name_table =
      append_table(program, address_words, Values::addresses,
                   [&](const Span&, const Routine& routine) { return names[routine.file]; });

  const auto fill = [&](Address cell, std::int64_t value) {
    program.words[(cell - program.origin) / 2] = Word(value);
  };
  if (object.monitor) {
    address_words.insert(address_words.end(), {runtime.program_entry, runtime.stack_start,
                                               runtime.line_table, runtime.name_table});
    fill(runtime.relocation_table, append_relocations(program, address_words).byte());
  }
  if (program.words.size() > largest_size / 2 || object.largest_frame > largest_size) {
    return std::nullopt;
  }
  map.stack_start = placer.here();
  fill(runtime.program_entry, placer.address_of(object.routines.front().entry).byte());
  fill(runtime.stack_start, map.stack_start.byte());
  fill(runtime.stack_margin, std::max(object.largest_call, frame::parameters) + 2);
  fill(runtime.line_table, line_table.byte());
  fill(runtime.name_table, name_table.byte());
  fill(runtime.clock_wanted, object.reads_clock ? 1 : 0);
  return program;
}

}  // namespace rc4000::algol
