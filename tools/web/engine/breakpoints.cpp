// Turns the debugger's breakpoints into the page's, and back. Conditions and watchpoints are set by
// the debugger's own commands, so that they mean here what they mean on the command line.
#include "tools/web/engine/breakpoints.hpp"

#include <fmt/core.h>

#include <optional>
#include <string>
#include <vector>

namespace rc4000::web {
namespace {

/// Whether it is what a click on that line's number would have set.
bool is_on_own_line(const Session& session, const debugger::Breakpoint& breakpoint) {
  return breakpoint.line && session.is_own(*breakpoint.line) &&
         breakpoint.addresses == session.debugger().sources().entries_of(*breakpoint.line);
}

/// Sets the breakpoint or the watchpoint without its condition, and gives its number.
std::optional<int> set_place(Session& session, const Json& wanted) {
  debugger::Debugger& debugger = session.debugger();
  if (wanted.contains("watch")) {
    if (!session.obey_silently("watch " + wanted.at("watch").get<std::string>())) return {};
    return debugger.breakpoints().all().back().number;
  }
  if (wanted.contains("name")) return debugger.break_at(debugger::Place{.name = wanted.at("name")});
  if (wanted.contains("line")) {
    const std::optional<debugger::Line> line = session.line_with_code(wanted.at("line"));
    if (line) return debugger.break_at(*line);
    // It may be in another program of the job, and the debugger then keeps it until that comes.
    return debugger.break_at(debugger::Place{session.document().source.name, wanted.at("line")});
  }
  std::vector<Address> addresses;
  for (const Json& each : wanted.value("addresses", Json::array())) {
    const Address address(each.get<int>());
    if (debugger.machine().exists(address)) addresses.push_back(address);
  }
  if (addresses.empty()) return {};
  return debugger.break_at(addresses);
}

}  // namespace

Json view_breakpoints(const Session& session) {
  Json views = Json::array();
  for (const debugger::Breakpoint& each : session.debugger().breakpoints().all()) {
    Json addresses = Json::array();
    for (const Address address : each.addresses) addresses.push_back(address.byte());
    Json breakpoint;
    if (each.watched) {
      breakpoint["watch"] = each.watched->name;
    } else if (is_on_own_line(session, each)) {
      breakpoint["line"] = each.line->number;
    } else if (each.place && !each.place->name.empty()) {
      breakpoint["name"] = each.place->name;
    } else if (each.place && each.addresses.empty()) {
      breakpoint["line"] = each.place->line;
    } else {
      breakpoint["addresses"] = addresses;
    }
    if (each.condition) breakpoint["condition"] = each.condition_text;
    if (!each.enabled) breakpoint["disabled"] = true;
    if (each.temporary) breakpoint["temporary"] = true;
    views.push_back({{"number", each.number}, {"stops", addresses}, {"breakpoint", breakpoint}});
  }
  return views;
}

Json set_breakpoint(Session& session, const Json& wanted) {
  const std::optional<int> number = set_place(session, wanted);
  if (!number) return {};
  debugger::Breakpoints& all = session.debugger().breakpoints();
  const std::string condition = wanted.value("condition", "");
  if (!condition.empty() &&
      !session.obey_silently(fmt::format("condition {} {}", *number, condition))) {
    all.remove(*number);
    return {};
  }
  all.find(*number)->enabled = !wanted.value("disabled", false);
  all.find(*number)->temporary = wanted.value("temporary", false);
  return *number;
}

}  // namespace rc4000::web
