// The links in the store are addresses, and the picture wants numbers of frames. A frame reaches
// from its base up to the base of the next, so a binary search finds the frame of any address.
#include "tools/web/engine/stack_picture.hpp"

#include <algorithm>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "emu/text/utf8.hpp"

namespace rc4000::web {
namespace {

constexpr std::size_t most_variables_in_card = 24;

/// Where a name parameter leads.
struct Lead {
  const char* kind = "constant";
  std::string text;
  std::optional<std::size_t> frame;
};

Json number_or_null(std::optional<std::size_t> number) {
  return number ? Json(*number) : Json();
}

class StackPicture {
 public:
  StackPicture(const Session& session, algol::Inspector inspector)
      : session_(session),
        map_(*session.debugger().map()),
        inspector_(std::move(inspector)),
        frames_(session.debugger().frames(std::numeric_limits<std::size_t>::max())) {}

  [[nodiscard]] std::size_t depth() const { return frames_.size(); }

  [[nodiscard]] std::size_t innermost_procedure() const {
    std::size_t number = 0;
    while (number + 1 < depth() && frames_[number].routine->role == algol::Routine::Role::thunk) {
      ++number;
    }
    return number;
  }

  /// Adds the frame's static chain, and the frames that its name parameters lead to.
  void add_reach(std::size_t number, std::set<std::size_t>& numbers) const {
    for (std::optional<std::size_t> each = number; each; each = outer_of(*each)) {
      numbers.insert(*each);
    }
    for (const algol::Located& located : variables_of(number)) {
      const std::optional<Lead> lead = lead_of(located);
      if (lead && lead->frame) numbers.insert(*lead->frame);
    }
  }

  [[nodiscard]] Json view_frames(const std::set<std::size_t>& numbers) const {
    // The debugger repeats a part of the run to tell what has been assigned, and keeps its
    // findings. So it is first asked about all the cards together.
    std::vector<debugger::Cell> cells;
    for (const std::size_t number : numbers) {
      for (const algol::Located& located : variables_of(number)) {
        for (const debugger::Cell cell : debugger::cells_shown(located, 0)) cells.push_back(cell);
      }
    }
    static_cast<void>(session_.debugger().unassigned(cells));

    Json cards = Json::array();
    for (const std::size_t number : numbers) cards.push_back(view_frame(number));
    return cards;
  }

 private:
  /// Empty below the stack, where the code, the constants and the own variables lie.
  [[nodiscard]] std::optional<std::size_t> frame_holding(Address address) const {
    const auto found = std::partition_point(
        frames_.begin(), frames_.end(),
        [&](const debugger::StackFrame& each) { return each.frame.base > address; });
    if (found == frames_.end()) return std::nullopt;
    return static_cast<std::size_t>(found - frames_.begin());
  }

  /// The program and an external procedure stand inside nothing, whatever their link's word holds.
  [[nodiscard]] std::optional<std::size_t> outer_of(std::size_t number) const {
    const algol::Frame& frame = frames_[number].frame;
    std::optional<int> scope = frame.span->scope;
    while (scope && map_.scopes[*scope].routine == frame.span->routine) {
      scope = map_.scopes[*scope].parent;
    }
    const std::optional<std::size_t> outer = frame_holding(frame.outer);
    return scope && outer > number ? outer : std::nullopt;
  }

  /// Those that lie in the frame itself, in the order of their places in it.
  [[nodiscard]] std::vector<algol::Located> variables_of(std::size_t number) const {
    const algol::Frame& frame = frames_[number].frame;
    std::vector<algol::Located> own = inspector_.variables(frame);
    std::erase_if(own, [&](const algol::Located& located) {
      return located.frame != frame.base || located.variable->storage == algol::Storage::own;
    });
    std::stable_sort(own.begin(), own.end(), [](const algol::Located& a, const algol::Located& b) {
      return a.variable->offset < b.variable->offset;
    });
    return own;
  }

  [[nodiscard]] Lead lead_to_word(Address address) const {
    const std::optional<std::size_t> frame = frame_holding(address);
    if (!frame) return lead_below_stack(address);
    for (const algol::Located& each : variables_of(*frame)) {
      const bool is_there = each.address == address || (each.array && each.array->first == address);
      if (is_there && each.variable->storage != algol::Storage::by_name) {
        return {"variable", each.variable->name, frame};
      }
    }
    return {"variable", "address " + std::to_string(address.byte()), frame};
  }

  [[nodiscard]] Lead lead_below_stack(Address address) const {
    for (const algol::Scope& scope : map_.scopes) {
      for (const algol::Variable& each : scope.variables) {
        // The offset of a real is that of its second word.
        const Address last_word = address + (each.type == algol::Type::real ? 2 : 0);
        if (each.storage == algol::Storage::own &&
            Address(each.offset).word_index() == last_word.word_index()) {
          return {"variable", "own " + each.name};
        }
      }
    }
    return {};
  }

  [[nodiscard]] std::optional<Lead> lead_of(const algol::Located& located) const {
    if (located.variable->storage != algol::Storage::by_name) return std::nullopt;
    if (located.array) return lead_to_word(located.array->first);
    if (located.address && located.type != algol::Type::zone) return lead_to_word(*located.address);
    if (located.routine == nullptr) return std::nullopt;
    const algol::Routine& routine = *located.routine;
    return Lead{"code",
                routine.role == algol::Routine::Role::thunk ? actual_of(routine) : routine.name,
                frame_holding(located.link)};
  }

  /// The thunk's actual parameter as it is written, or as much of it as stands on its first line.
  [[nodiscard]] std::string actual_of(const algol::Routine& thunk) const {
    const Position begin = thunk.actual_begin;
    if (begin.line == 0) return "(line " + std::to_string(thunk.line) + ")";
    const std::u32string line = utf8::decode(map_.files[thunk.file].source.line(begin.line));
    const bool ends_on_line = thunk.actual_end.line == begin.line;
    std::string text;
    for (int column = begin.column; column <= static_cast<int>(line.size()); ++column) {
      if (ends_on_line && column >= thunk.actual_end.column) break;
      utf8::append(text, line[static_cast<std::size_t>(column - 1)]);
    }
    return ends_on_line ? text : text + " …";
  }

  [[nodiscard]] Json view_frame(std::size_t number) const {
    const std::vector<algol::Located> variables = variables_of(number);
    const std::size_t shown = std::min(variables.size(), most_variables_in_card);
    Json rows = Json::array();
    for (std::size_t i = 0; i < shown; ++i) rows.push_back(view_row(variables[i]));

    const debugger::StackFrame& frame = frames_[number];
    const algol::Routine& routine = *frame.routine;
    std::string name = algol::describe(routine);
    if (routine.role == algol::Routine::Role::thunk) name = "thunk " + actual_of(routine);
    const job::Process* process = session_.debugger().process();
    if (routine.role == algol::Routine::Role::program && process != nullptr) name = process->name;
    if (routine.role == algol::Routine::Role::procedure) name = routine.name;
    return {{"number", number},
            {"name", name},
            {"line", frame.line.number},
            {"own", session_.is_own(frame.line)},
            {"base", frame.frame.base.byte()},
            {"outer", number_or_null(outer_of(number))},
            {"variables", rows},
            {"moreVariables", variables.size() - shown}};
  }

  [[nodiscard]] Json view_row(const algol::Located& located) const {
    const debugger::VariableView variable = session_.debugger().view(located, 0);
    Json row = {
        {"name", variable.name}, {"text", variable.text}, {"isUnassigned", variable.is_unassigned}};
    if (located.array) row["text"] = lead_of(located) ? "array" : variable.type;
    if (located.routine != nullptr) row["text"] = "";
    if (const std::optional<Lead> lead = lead_of(located)) {
      row["leads"] = {
          {"kind", lead->kind}, {"text", lead->text}, {"frame", number_or_null(lead->frame)}};
    }
    return row;
  }

  const Session& session_;
  const algol::ProgramMap& map_;
  algol::Inspector inspector_;
  std::vector<debugger::StackFrame> frames_;
};

}  // namespace

Json view_stack_picture(const Session& session, std::set<std::size_t> wanted,
                        std::optional<std::size_t> chosen) {
  Json view = {{"depth", 0}, {"chosen", 0}, {"frames", Json::array()}};
  const std::optional<algol::Inspector> inspector = session.debugger().inspector();
  if (!inspector) return view;
  const StackPicture picture(session, *inspector);
  const std::size_t depth = picture.depth();
  if (depth == 0) return view;

  const std::size_t centre = std::min(chosen.value_or(picture.innermost_procedure()), depth - 1);
  wanted.erase(wanted.lower_bound(depth), wanted.end());
  wanted.insert(depth - 1);
  picture.add_reach(centre, wanted);
  return {{"depth", depth}, {"chosen", centre}, {"frames", picture.view_frames(wanted)}};
}

}  // namespace rc4000::web
