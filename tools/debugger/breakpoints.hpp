// The user's breakpoints and watchpoints, numbered together from 1.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/debugger/source_map.hpp"
#include "tools/debugger/values.hpp"

namespace rc4000::debugger {

/// What a watchpoint looks at.
struct Watched {
  std::string name;
  Cell cell;                              ///< The value, or an array's first element.
  std::optional<algol::ArrayView> array;  ///< Set if all its elements are watched.
  /// The variable that the cell belongs to. The watchpoint is ignored while that is not on the
  /// stack, since its words then serve for something else.
  std::optional<algol::Located> owner;
};

struct Breakpoint {
  int number = 0;
  /// Empty while its place is in another program of the job.
  std::vector<Address> addresses;
  std::optional<Line> line;
  /// Without it, the breakpoint is removed when the job goes to another program.
  std::optional<Place> place;
  std::optional<Watched> watched;  ///< Makes it a watchpoint.
  bool enabled = true;
  bool temporary = false;  ///< Removed at its first stop.
  std::uint64_t hits = 0;
  std::uint64_t to_ignore = 0;  ///< So many of its next hits do not stop the run.
  /// Asked each time that it is met, both ways; it must depend on the machine's state alone.
  std::function<bool()> condition;
  std::string condition_text;
};

class Breakpoints {
 public:
  /// Gives it the next number. The reference holds until the next change of the list.
  Breakpoint& add(Breakpoint breakpoint) {
    breakpoint.number = ++last_number_;
    return all_.emplace_back(std::move(breakpoint));
  }
  void remove(int number) {
    std::erase_if(all_, [&](const Breakpoint& each) { return each.number == number; });
  }
  void clear() { all_.clear(); }

  /// If the breakpoint is to be ignored this time, counts the hit and returns true.
  bool ignore_once(int number) {
    Breakpoint* const breakpoint = find(number);
    if (breakpoint == nullptr || breakpoint->to_ignore == 0) return false;
    --breakpoint->to_ignore;
    ++breakpoint->hits;
    return true;
  }
  /// Finds the places anew, when another program has been loaded.
  void move_to(const SourceMap& sources) {
    std::erase_if(all_, [](const Breakpoint& each) { return !each.place; });
    for (Breakpoint& each : all_) {
      each.addresses = sources.entries_of(*each.place);
      each.line = each.addresses.empty() ? std::nullopt : sources.line_at(each.addresses.front());
    }
  }

  /// Null if there is none.
  Breakpoint* find(int number) {
    for (Breakpoint& each : all_) {
      if (each.number == number) return &each;
    }
    return nullptr;
  }
  [[nodiscard]] const std::vector<Breakpoint>& all() const { return all_; }

 private:
  std::vector<Breakpoint> all_;
  int last_number_ = 0;
};

}  // namespace rc4000::debugger
