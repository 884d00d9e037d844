// The moves to a place that is named outright: by its time, or by a character that was typed there.
// They need no breakpoints. The machine is put at the last snapshot before the place, unless it is
// nearer already, and runs on from there.
#include <algorithm>

#include "tools/debugger/search.hpp"

namespace rc4000::debugger {
namespace {

Event end_of_run(const History& history) {
  return {.reason = Event::Reason::ended, .stop = *history.ending()};
}

/// The machine stops only between steps, so it runs past a time that lies inside one. It then goes
/// back by that one step.
class TimeSeek : public Search {
 public:
  TimeSeek(History& history, const SourceMap& sources, Cycles time)
      : history_(history), sources_(sources), time_(std::max(time, history.beginning())) {
    history_.rewind(time_);
  }

  std::optional<Event> advance(const Slice& slice) override {
    if (step_back_) return step_back_->advance(slice);
    const Machine& machine = history_.machine();
    history_.clear_stops();
    for (Budget budget(history_, slice); machine.time() < time_; budget.run({.time = time_})) {
      if (history_.ending()) return end_of_run(history_);
      if (budget.is_spent()) return std::nullopt;
    }
    if (machine.time() == time_) return Event{};

    const Goal any_step(history_.loaded(), nullptr, Move::instruction, Direction::backward, 0);
    step_back_ = search_backward(history_, sources_, nullptr, any_step, false);
    return std::nullopt;
  }

 private:
  History& history_;
  const SourceMap& sources_;
  Cycles time_;
  std::unique_ptr<Search> step_back_;
};

/// Runs in strides until the character has been typed, and then does the last stride again, one
/// step at a time.
class TypedSeek : public Search {
 public:
  TypedSeek(History& history, std::uint64_t typed) : history_(history), typed_(typed) {
    history_.restore(history_.snapshots().time_before_typing(typed));
    last_before_ = history_.machine().time();
  }

  std::optional<Event> advance(const Slice& slice) override {
    const Machine& machine = history_.machine();
    history_.clear_stops();
    for (Budget budget(history_, slice); !budget.is_spent();) {
      if (machine.state().typewriter.typed > typed_) {
        if (is_stepping_) return Event{};
        is_stepping_ = true;
        history_.rewind(last_before_);
      } else if (history_.ending()) {
        return end_of_run(history_);
      } else if (is_stepping_) {
        budget.run({.time = std::max(last_before_, machine.time() + Cycles(1))});
      } else {
        last_before_ = machine.time();
        budget.run({.time = last_before_ + stride});
      }
    }
    return std::nullopt;
  }

 private:
  static constexpr Cycles stride = std::chrono::milliseconds(10);

  History& history_;
  std::uint64_t typed_;
  Cycles last_before_{};  ///< The latest time at which the character is known not to be typed.
  bool is_stepping_ = false;
};

}  // namespace

std::unique_ptr<Search> seek_time(History& history, const SourceMap& sources, Cycles time) {
  return std::make_unique<TimeSeek>(history, sources, time);
}

std::unique_ptr<Search> seek_typed(History& history, std::uint64_t typed) {
  return std::make_unique<TypedSeek>(history, typed);
}

}  // namespace rc4000::debugger
