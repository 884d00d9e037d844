// A moment comes from a link, which anyone may have written. So every number in it is checked
// against what its register or its clock can hold.
#include "tools/web/engine/journal.hpp"

#include <fmt/core.h>

#include <cstdint>
#include <map>
#include <stdexcept>
#include <utility>
#include <vector>

#include "emu/text/diagnostic.hpp"

namespace rc4000::web {
namespace {

using debugger::Change;

constexpr std::int64_t largest_word = 0xffffff;
/// The greatest whole number that JavaScript counts exactly.
constexpr std::int64_t latest_time = (std::int64_t{1} << 53) - 1;

const std::map<Change::Kind, std::string>& change_names() {
  static const std::map<Change::Kind, std::string> names = {
      {Change::Kind::keys, "keys"},
      {Change::Kind::end_of_input, "endOfInput"},
      {Change::Kind::operator_key, "operatorKey"},
      {Change::Kind::next_tape, "nextTape"},
      {Change::Kind::deposit, "deposit"},
      {Change::Kind::registers, "registers"}};
  return names;
}

Json view_registers(const Registers& registers) {
  return {{"ic", registers.ic.byte()},
          {"ex", registers.ex},
          {"ir", registers.ir.bits()},
          {"im", registers.im.bits()},
          {"pr", registers.pr},
          {"monitorMode", registers.monitor_mode},
          {"interruptsEnabled", registers.interrupts_enabled},
          {"modifier", registers.modifier ? Json(registers.modifier->bits()) : Json()}};
}

Json view_change(const Change& change) {
  Json view = {{"time", change.time.count()}, {"kind", change_names().at(change.kind)}};
  if (change.kind == Change::Kind::keys) view["keys"] = change.keys;
  if (change.kind == Change::Kind::registers) view["registers"] = view_registers(change.registers);
  if (change.kind == Change::Kind::deposit) {
    view["address"] = change.address.byte();
    view["word"] = change.word.bits();
  }
  return view;
}

std::int64_t number_in(const Json& object, const char* name, std::int64_t most) {
  const Json& number = object.at(name);
  if (!number.is_number_unsigned() ||
      number.get<std::uint64_t>() > static_cast<std::uint64_t>(most)) {
    throw std::invalid_argument(fmt::format("'{}' is not a number from 0 to {}", name, most));
  }
  return number.get<std::int64_t>();
}

const Json& as_list(const Json& list) {
  if (!list.is_array()) throw std::invalid_argument("a journal is not a list");
  return list;
}

Registers registers_from(const Json& view) {
  Registers registers;
  registers.ic = Address(number_in(view, "ic", largest_word));
  registers.ex = static_cast<std::uint8_t>(number_in(view, "ex", 7));
  registers.ir = Word(number_in(view, "ir", largest_word));
  registers.im = Word(number_in(view, "im", largest_word));
  registers.pr = static_cast<std::uint8_t>(number_in(view, "pr", 255));
  registers.monitor_mode = view.at("monitorMode");
  registers.interrupts_enabled = view.at("interruptsEnabled");
  if (!view.at("modifier").is_null())
    registers.modifier = Word(number_in(view, "modifier", largest_word));
  return registers;
}

Change::Kind kind_named(const std::string& wanted) {
  for (const auto& [kind, name] : change_names()) {
    if (name == wanted) return kind;
  }
  throw std::invalid_argument("a change is of an unknown kind");
}

Change change_from(const Json& view) {
  Change change{Cycles(number_in(view, "time", latest_time)), kind_named(view.at("kind"))};
  if (change.kind == Change::Kind::keys) change.keys = view.at("keys").get<std::string>();
  if (change.kind == Change::Kind::registers)
    change.registers = registers_from(view.at("registers"));
  if (change.kind == Change::Kind::deposit) {
    change.address = Address(number_in(view, "address", largest_word));
    change.word = Word(number_in(view, "word", largest_word));
  }
  return change;
}

}  // namespace

Json view_journals(const debugger::Debugger& debugger) {
  Json views = Json::array();
  for (const std::vector<Change>& journal : debugger.journals()) {
    views.push_back(Json::array());
    for (const Change& change : journal) views.back().push_back(view_change(change));
  }
  return views;
}

// A new change drops all that came later and is then the last. So it differs from the old last one
// in its time, or else in its number.
std::string mark_of_journals(const debugger::Debugger& debugger) {
  std::string mark;
  const std::vector<std::vector<Change>> journals = debugger.journals();
  for (std::size_t i = 0; i < journals.size(); ++i) {
    if (journals[i].empty()) continue;
    mark += fmt::format("{}:{}:{} ", i, journals[i].size(), journals[i].back().time.count());
  }
  return mark;
}

Json replay_moment(debugger::Debugger& debugger, const Json& moment) {
  try {
    const std::int64_t program = number_in(moment, "program", largest_word);
    const std::int64_t time = number_in(moment, "time", latest_time);
    std::vector<std::vector<Change>> journals;
    for (const Json& journal : as_list(moment.at("journals"))) {
      journals.emplace_back();
      for (const Json& change : as_list(journal)) journals.back().push_back(change_from(change));
    }
    debugger.replay(std::move(journals));
    return {{"program", program}, {"time", time}};
  } catch (const std::invalid_argument& fault) {
    throw InputError(fmt::format("the run cannot be repeated, because {}", fault.what()));
  } catch (const Json::exception&) {
    throw InputError(
        "the run cannot be repeated, because a part of it is missing or of the wrong type");
  }
}

}  // namespace rc4000::web
