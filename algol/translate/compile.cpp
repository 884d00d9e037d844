// Compiles a translation, and then makes the result speak of the Algol 60 text. The lines are the
// same in both texts, so it is enough to put the Algol 60 text and its names into the program's
// map. Alarms, the listing, the profile and the debugger all go by that map.
#include <algorithm>

#include "algol/translate/translate.hpp"

namespace rc4000::algol60 {
namespace {

void restore_name(std::string& name, const OriginalNames& originals) {
  const auto found = originals.find(name);
  if (found != originals.end() && !found->second.empty()) name = found->second;
}

/// The compiler is left a few things to find, such as a real that is out of range.
Diagnostic in_algol60(const Diagnostic& error, const Translation& translation) {
  const std::vector<Translation::Place>& places = translation.places;
  const auto after = std::partition_point(places.begin(), places.end(), [&](const auto& place) {
    return place.in_algol5 <= error.position;
  });
  Position position{error.position.line, 0};
  if (after != places.begin() && after[-1].in_algol60.line == position.line) {
    position = after[-1].in_algol60;
  }

  std::string message = error.message;
  const std::size_t open = message.find('\'');
  const std::size_t close = message.find('\'', open + 1);
  if (open != std::string::npos && close != std::string::npos) {
    std::string name = message.substr(open + 1, close - open - 1);
    restore_name(name, translation.original_names);
    message.replace(open + 1, close - open - 1, name);
  }
  return diagnose(error.severity, translation.algol60, position, message);
}

/// The program's own text is the first file of its map. The others are the library's.
void restore_map(algol::ProgramMap& map, const Translation& translation) {
  const OriginalNames& originals = translation.original_names;
  map.files[0].source = translation.algol60;
  map.files[0].language = algol::Language::algol60;
  const auto is_own = [&](Address address) {
    const algol::Routine* routine = map.routine_at(address);
    return routine != nullptr && routine->file == 0;
  };
  for (algol::Routine& routine : map.routines) {
    if (routine.file != 0) continue;
    restore_name(routine.name, originals);
    routine.actual_begin = routine.actual_end = {};  // The columns are the translation's.
  }
  // What the translator has added of its own has an empty name here.
  const auto is_added = [&](const std::string& name) {
    const auto found = originals.find(name);
    return found != originals.end() && found->second.empty();
  };
  std::erase_if(map.labels, [&](const algol::MappedLabel& label) {
    return is_own(label.address) && is_added(label.name);
  });
  for (algol::MappedLabel& label : map.labels) {
    if (is_own(label.address)) restore_name(label.name, originals);
  }
  for (algol::MappedLoop& loop : map.loops) {
    if (is_own(loop.begin)) restore_name(loop.variable, originals);
  }
  for (algol::Scope& scope : map.scopes) {
    if (map.routines[scope.routine].file != 0) continue;
    std::erase_if(scope.variables,
                  [&](const algol::Variable& variable) { return is_added(variable.name); });
    for (algol::Variable& variable : scope.variables) restore_name(variable.name, originals);
  }
  for (auto& [address, array] : map.index_checks) {
    if (is_own(address)) restore_name(array, originals);
  }
  for (auto& [address, check] : map.parameter_checks) {
    if (is_own(address)) restore_name(check.name, originals);
  }
}

}  // namespace

algol::Compiled compile(algol::Compiler& compiler, const Translation& translation,
                        const algol::Options& options, Diagnostics& diagnostics) {
  diagnostics.insert(diagnostics.end(), translation.diagnostics.begin(),
                     translation.diagnostics.end());
  if (!translation.ok()) return {};
  Diagnostics found;
  algol::Compiled compiled = compiler.compile(translation.algol5, options, found);
  // The compiler's warnings are about slips in writing Algol 5, which this text's author has not.
  for (const Diagnostic& each : found) {
    if (each.severity == Severity::error) diagnostics.push_back(in_algol60(each, translation));
  }
  if (compiled.program) restore_map(compiled.program->map, translation);
  return compiled;
}

}  // namespace rc4000::algol60
