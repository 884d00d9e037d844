// Every move of the debugger is a search along the run for the nearest place that is either the
// move's goal or a breakpoint. A place is named by its emulated time.
//
// Forwards that is simple: set the machine's breakpoints wherever the goal might be, run, and judge
// each stop. Backwards it takes several passes, because the machine itself only runs forwards.
//
// A search may be long, and the terminal or the page must stay alive meanwhile. So it is an object
// that keeps its own progress, and `advance` does a bounded slice of the work each time it is
// called.
#include "tools/debugger/search.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "emu/idle.hpp"
#include "tools/debugger/breakpoint_checker.hpp"

namespace rc4000::debugger {
namespace {

using namespace std::chrono_literals;

const Breakpoints& or_none(const Breakpoints* breakpoints) {
  static const Breakpoints none;
  return breakpoints != nullptr ? *breakpoints : none;
}

class ForwardSearch : public Search {
 public:
  ForwardSearch(History& history, const SourceMap& sources, Breakpoints* breakpoints, Goal goal,
                Limits limits, History::Observer trace)
      : history_(history),
        machine_(history.machine()),
        checker_(history.loaded(), sources, or_none(breakpoints)),
        goal_(std::move(goal)),
        limits_(limits),
        trace_(std::move(trace)) {
    // An Algol program never idles, and our own nucleus halts when nothing more can happen.
    if (sources.programs().empty() && !history.loaded().monitor) idle_watch_.emplace(machine_);
    if (breakpoints == nullptr) return;
    checker_.ignores = [breakpoints](int number) { return breakpoints->ignore_once(number); };
    for (const LoadedProgram& program : sources.programs())
      alarm_causes_.push_back(program.cell("alarm cause"));
  }

  /// Runs from stop to stop until one of them ends the move, or the slice is used up. A goal that
  /// can be anywhere needs a stop after every step, and a limit of one cycle gives that.
  std::optional<Event> advance(const Slice& slice) override {
    arm();
    for (Budget budget(history_, slice); !history_.ending();) {
      if (machine_.computing_instructions() >= limits_.instructions ||
          machine_.time() >= limits_.time) {
        return Event{Event::Reason::limit};
      }
      if (history_.take_request_for_keys()) return Event{Event::Reason::needs_input};
      if (budget.is_spent() || machine_.time() >= slice.until) return std::nullopt;

      const Cycles before = machine_.time();
      Cycles until = goal_.is_anywhere() ? before + Cycles(1) : slice.until;
      if (idle_watch_) until = std::min(until, idle_watch_->due());
      const Stop stop = budget.run({instruction_limit(), std::min(limits_.time, until)}, trace_);
      if (machine_.time() == before) continue;
      if (std::optional<Event> event = event_at(stop)) return event;
      if (is_idle()) return Event{Event::Reason::idle};
      if (goal_.follow_visit() || history_.has_just_changed()) arm();
    }
    return Event{.reason = Event::Reason::ended, .stop = *history_.ending()};
  }

 private:
  void arm() {
    history_.clear_stops();
    goal_.arm(machine_);
    checker_.arm(machine_);
    for (const Address cause : alarm_causes_) machine_.set_watchpoint(cause);
  }

  /// A machine that has keys coming later in the run is only waiting for them.
  bool is_idle() {
    if (!idle_watch_ || history_.ending()) return false;
    if (history_.has_changes_ahead() || history_.has_just_changed()) idle_watch_->restart(machine_);
    return idle_watch_->look(machine_) == IdleWatch::Finding::idle;
  }

  /// The user's limit leaves out the rounds of waiting loops, but the machine's own count has them
  /// in it. So they are added, with care that "no limit" does not wrap round.
  [[nodiscard]] std::uint64_t instruction_limit() const {
    const std::uint64_t waiting = machine_.instructions() - machine_.computing_instructions();
    return std::min(limits_.instructions, Limits{}.instructions - waiting) + waiting;
  }

  /// Tells whether the move ends at this stop. An alarm comes first, then a watchpoint, then a
  /// breakpoint, and last the goal.
  std::optional<Event> event_at(const Stop& stop) {
    // The cause is the last thing that an alarm notes before it starts typing.
    if (stop.reason == StopReason::watchpoint && stop.after != Word() &&
        std::count(alarm_causes_.begin(), alarm_causes_.end(), stop.watched) > 0) {
      return Event{Event::Reason::alarm};
    }
    std::optional<Event> event = checker_.watchpoint(stop);
    if (event || history_.ending()) return event;

    event = checker_.breakpoint();
    const std::optional<Visit> visit = goal_.statement();
    const bool at_site = goal_.is_at_site();
    const bool on_new_line = visit && visit != goal_.origin();
    if (!event && (goal_.is_anywhere() || at_site || on_new_line))
      event = Event{Event::Reason::arrived};
    if (event && at_site && goal_.result()) {
      event->result = read(job::peek_into(machine_), *goal_.result());
    }
    return event;
  }

  History& history_;
  Machine& machine_;
  BreakpointChecker checker_;
  Goal goal_;
  Limits limits_;
  History::Observer trace_;
  std::vector<Address> alarm_causes_;
  std::optional<IdleWatch> idle_watch_;
};

// The past is searched in windows of time, the nearest first. For each window the search restores a
// snapshot, runs at full speed to the window's start, and then runs through the window with
// breakpoints set, noting the last match. A window without a match is followed by an earlier and
// longer one. When there is a match, the search restores a snapshot once more and runs to it.
//
//     snapshot                 window 2           window 1   here
//        |-----------------[....x......x.......][..........]|      x is a match
//        |------------------------------------->[==========]       first pass: nothing
//        |---------------->[====================]                  second pass: two matches
//        |----------------------------->                           return to the later one
//
//        --- approaching, at full speed      === scanning, with breakpoints
//
// A move by line has one more difficulty. It must end at the first statement of a line, but a line
// may have many, and they may lie in several windows. So the search goes on until it has seen a
// statement of some other line before them.
class BackwardSearch : public Search {
 public:
  BackwardSearch(History& history, const SourceMap& sources, const Breakpoints* breakpoints,
                 Goal goal, bool from_within)
      : history_(history),
        machine_(history.machine()),
        checker_(history.loaded(), sources, or_none(breakpoints)),
        goal_(std::move(goal)) {
    start_here();
    if (from_within) note_place();
  }

  /// A state machine: the search goes round choosing, approaching and scanning until it has a
  /// match, and then returns to it. The next call goes on in the stage where this one stopped.
  std::optional<Event> advance(const Slice& slice) override {
    Budget budget(history_, slice);
    arm();
    while (!budget.is_spent()) {
      switch (stage_) {
        case Stage::choosing: choose(); break;
        case Stage::approaching: approach(budget); break;
        case Stage::scanning: scan(budget); break;
        case Stage::returning:
          if (machine_.time() < found_->time) {
            budget.run({.time = found_->time});
          } else if (found_->event.reason == Event::Reason::watchpoint && !backing_off_) {
            back_off();
          } else {
            return backing_off_ ? backing_off_ : found_->event;
          }
      }
    }
    return std::nullopt;
  }

 private:
  enum class Stage {
    choosing,     ///< Between windows.
    approaching,  ///< On the way from a snapshot to the start of a window.
    scanning,     ///< Inside a window.
    returning,    ///< On the way from a snapshot to the match.
  };

  struct Match {
    Cycles time;
    Event event;
  };
  /// Statements in a row that belong to one visit of one line, and the time of the first.
  struct Stretch {
    Visit visit;
    Cycles start;
    /// Another visit is known to come before it, so `start` is its true start.
    bool whole = false;
  };
  struct Moment {
    Cycles time;
    Cycles computing;
  };

  // The length of the first window, a length that is as good as endless, and the factor by which
  // each window is longer than the one before.
  static constexpr Cycles first_reach = 20ms;
  static constexpr Cycles longest_reach = 1000h;
  static constexpr int widening = 16;

  [[nodiscard]] Moment now() const { return {machine_.time(), machine_.computing_time()}; }

  /// Begins a search backwards from where the machine is. A goal that is met often is looked for in
  /// a short window first. For any other, a window reaches all the way back to a snapshot.
  void start_here() {
    start_ = now();
    reach_ = goal_.is_frequent() ? first_reach : longest_reach;
    found_.reset();
    enter(Stage::choosing);
  }

  void enter(Stage stage) {
    stage_ = stage;
    arm();
  }

  /// Breakpoints are set only while scanning, since every stop costs time.
  void arm() {
    history_.clear_stops();
    if (stage_ != Stage::scanning) return;
    goal_.arm(machine_);
    if (!backing_off_) checker_.arm(machine_);
  }

  /// Between windows: go to what has been found, or else open the window before the last one.
  void choose() {
    const bool exhausted = start_.time <= history_.beginning();
    join_stretches();
    if (stretch_ && (stretch_->whole || exhausted || found_)) {
      // Of a breakpoint and the start of a line, the later wins. A watchpoint is noted after its
      // instruction, so at the same time it is really the earlier.
      const bool is_watchpoint = found_ && found_->event.reason == Event::Reason::watchpoint;
      const bool line_is_later = !found_ || found_->time < stretch_->start ||
                                 (found_->time == stretch_->start && is_watchpoint);
      if (line_is_later) found_ = Match{stretch_->start};
    }
    if (!found_ && exhausted) found_ = Match{history_.beginning(), {Event::Reason::beginning}};

    if (found_) {
      history_.rewind(found_->time);
      return enter(Stage::returning);
    }
    end_ = start_;
    history_.restore(end_.time - Cycles(1));
    enter(Stage::approaching);
  }

  /// The last statements of the window just scanned may be an earlier part of the visit that is
  /// being followed back. If they are another visit, the start of this one has been found.
  void join_stretches() {
    const std::optional<Stretch> earlier = std::exchange(last_in_window_, std::nullopt);
    if (!earlier) return;
    if (!stretch_ || stretch_->visit == earlier->visit) {
      stretch_ = earlier;
    } else {
      stretch_->whole = true;
    }
  }

  /// Runs towards the window, and starts it when its end is near enough. A goal that is anywhere
  /// needs a stop at every instruction, those of waiting loops too, so its window is measured in
  /// all time. Other goals let the machine skip its waits, so theirs are measured in computing
  /// time.
  void approach(Budget& budget) {
    const Cycles left = goal_.is_anywhere() ? end_.time - machine_.time()
                                            : end_.computing - machine_.computing_time();
    if (left > 2 * reach_ && machine_.time() < end_.time) {
      budget.run({.time = std::min(machine_.time() + left - reach_, end_.time)});
      return;
    }
    start_ = now();
    reach_ = std::min(reach_ * widening, longest_reach);
    goal_.unmute();
    enter(Stage::scanning);
    if (machine_.time() < end_.time) note_place();
  }

  /// Runs to the next stop within the window. Each match replaces the one before it.
  void scan(Budget& budget) {
    const Cycles before = machine_.time();
    if (before >= end_.time) return enter(Stage::choosing);
    const Stop stop = budget.run({.time = goal_.is_anywhere() ? before + Cycles(1) : end_.time});
    if (machine_.time() == before) return;
    if (!backing_off_) {
      if (auto event = checker_.watchpoint(stop)) found_ = Match{machine_.time(), *event};
      if (history_.has_just_changed()) checker_.arm(machine_);
    }
    if (machine_.time() < end_.time) note_place();
    if (goal_.follow_visit()) arm();
  }

  /// Notes whether the place where the machine stands is a match, or starts a new visit of a line.
  void note_place() {
    if (goal_.is_anywhere() || goal_.is_at_site()) found_ = Match{machine_.time()};
    if (backing_off_) return;
    if (auto event = checker_.breakpoint()) found_ = Match{machine_.time(), *event};
    const std::optional<Visit> visit = goal_.statement();
    if (visit && (!last_in_window_ || last_in_window_->visit != *visit)) {
      last_in_window_ = Stretch{*visit, machine_.time(), last_in_window_.has_value()};
    }
  }

  /// A watchpoint is noticed after its instruction, and the move is to end before that. So a second
  /// search follows, for the start of the instruction before this place.
  void back_off() {
    backing_off_ = found_->event;
    goal_ = Goal(history_.loaded(), nullptr, Move::instruction, Direction::backward, 0);
    stretch_.reset();
    start_here();
  }

  History& history_;
  Machine& machine_;
  BreakpointChecker checker_;
  Goal goal_;

  Stage stage_ = Stage::choosing;
  Moment start_{}, end_{};  ///< Of the window.
  Cycles reach_{};          ///< How far before its end the next window should start.
  std::optional<Match> found_;
  std::optional<Stretch> stretch_;  ///< The last one before the place where the move began.
  std::optional<Stretch> last_in_window_;
  std::optional<Event> backing_off_;  ///< The watchpoint's event, during that second search.
};

}  // namespace

Budget::Budget(History& history, const Slice& slice)
    : history_(history), left_(std::clamp<Cycles>(slice.computing, Cycles(1), 24h)) {}

Stop Budget::run(Limits limits, const History::Observer& observe) {
  constexpr Cycles shortest_run = 1ms;
  const Machine& machine = history_.machine();
  const Cycles before = machine.computing_time();
  limits.time = std::min(limits.time, machine.time() + std::max(left_, shortest_run));
  const Stop stop = history_.run(limits, observe);
  left_ -= std::max(machine.computing_time() - before, Cycles{}) + cost_of_stop;
  return stop;
}

std::unique_ptr<Search> search_forward(History& history, const SourceMap& sources,
                                       Breakpoints* breakpoints, Goal goal, Limits limits,
                                       History::Observer trace) {
  return std::make_unique<ForwardSearch>(history, sources, breakpoints, std::move(goal), limits,
                                         std::move(trace));
}

std::unique_ptr<Search> search_backward(History& history, const SourceMap& sources,
                                        const Breakpoints* breakpoints, Goal goal,
                                        bool from_within) {
  return std::make_unique<BackwardSearch>(history, sources, breakpoints, std::move(goal),
                                          from_within);
}

}  // namespace rc4000::debugger
