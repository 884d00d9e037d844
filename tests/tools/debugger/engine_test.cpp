#include <gtest/gtest.h>

#include <random>

#include "emu/text/iso.hpp"
#include "tests/support/sandbox.hpp"
#include "tools/debugger/debugger.hpp"
#include "tools/debugger/snapshots.hpp"
#include "tools/job/run.hpp"

namespace rc4000::debugger {
namespace {

using namespace std::chrono_literals;
using Reason = Event::Reason;
constexpr Direction forwards = Direction::forward;
constexpr Direction backwards = Direction::backward;

// It has recursion, thunks, a formal procedure, a goto out of a procedure, clock interrupts, all
// three devices, and more computing than lies between two snapshots.
const Source busy_program{"busy.alg", R"(begin
  integer marker, i, n, total;
  real t, x;
  zone keys, holes(128, 1, stderror);
  integer procedure fib(n); value n; integer n;
  if n < 2 then fib := n
  else fib := fib(n - 1) + fib(n - 2);
  real procedure twice(f, x); real procedure f; real x;
    twice := f(x) + f(total);
  real procedure half(x); real x;
    half := x / 2;
  procedure leave(k); value k; integer k;
  begin array a(1:k);
    if k = 3 then goto left;
    leave(k + 1)
  end;
  marker := 4711;
  systime(1, 0, t);
  total := fib(4);
  x := twice(half, total + 0.5);
  leave(1);
left:
  open(keys, 8, <:typewriter:>, 0);
  open(holes, 12, <:punch:>, 0);
  read(in, n);
  read(keys, i);
  write(holes, i);
  for i := 1 step 1 until n do
  begin
    total := total + fib(13) mod 7;
    write(out, total)
  end
end
)"};

Source source_from_project(const std::string& name) {
  return {name, test::read_whole_file(test::project_path(name))};
}

Target target_of(Opened opened) {
  EXPECT_TRUE(opened.target) << (opened.diagnostics.empty() ? "" : render(opened.diagnostics[0]));
  return std::move(opened.target.value());
}

Target busy_target() {
  return target_of(open_job({busy_program}, Source{"data", "30\n"}, {.store_words = 16384}));
}

/// In slices of random lengths, which must not matter.
Event go_in_slices(Debugger& debugger, Move move, Direction direction, std::mt19937& random) {
  debugger.begin(move, direction);
  while (true) {
    const std::optional<Event> event = debugger.advance({Cycles(1 + random() % 400'000)});
    if (event && event->reason != Reason::needs_input) return *event;
  }
}

/// A machine that has only ever run forwards is the oracle.
void expect_as_plain_run(const Debugger& debugger, Machine plain) {
  while (plain.time() < debugger.machine().time()) plain.run({.time = debugger.machine().time()});
  EXPECT_TRUE(plain.state() == debugger.machine().state()) << "at " << plain.time().count();
  EXPECT_EQ(debugger.output(), iso_to_utf8(plain.take_typed()));
  EXPECT_EQ(debugger.punched(), plain.take_punched());
}

void check_there_and_back(Target target, const std::vector<Move>& moves, int rounds) {
  Debugger debugger(std::move(target));
  debugger.type("42\n");
  const Machine beginning = debugger.machine();
  ASSERT_EQ(debugger.go(Move::run).reason, Reason::ended);
  const std::int64_t length = debugger.time().count();
  const std::string whole_output = debugger.output();
  ASSERT_EQ(debugger.go(Move::run, backwards).reason, Reason::beginning);
  debugger.go(Move::line);
  const std::int64_t loaded = debugger.time().count();

  std::mt19937 random(1970);
  for (int round = 0; round < rounds; ++round) {
    const Move move = moves[round % moves.size()];
    SCOPED_TRACE(testing::Message() << "round " << round << ", move " << static_cast<int>(move));
    // Most of the time is typing, so every other round stays among the first statements.
    const Cycles start(loaded + random() % (random() % 2 == 0 ? length - loaded : 20'000));
    if (debugger.time() > start) debugger.go(Move::run, backwards);
    debugger.begin(Move::run);
    while (debugger.time() < start && !debugger.advance({.until = start})) continue;
    go_in_slices(debugger, move, forwards, random);

    std::vector<Cycles> times;
    for (int i = 0; i < 8 && !debugger.ending(); ++i) {
      times.push_back(debugger.time());
      go_in_slices(debugger, move, forwards, random);
    }
    const Cycles furthest = debugger.time();
    const State there = debugger.machine().state();
    for (auto time = times.rbegin(); time != times.rend(); ++time) {
      go_in_slices(debugger, move, backwards, random);
      ASSERT_EQ(debugger.time().count(), time->count());
    }
    expect_as_plain_run(debugger, beginning);
    for (const Cycles time : times) {
      ASSERT_EQ(debugger.time().count(), time.count());
      go_in_slices(debugger, move, forwards, random);
    }
    EXPECT_EQ(debugger.time(), furthest);
    EXPECT_TRUE(debugger.machine().state() == there);
  }
  debugger.go(Move::run);
  EXPECT_EQ(debugger.output(), whole_output);
}

const std::vector<Move> reversible_moves{Move::line, Move::instruction, Move::phase, Move::cycle};

TEST(ThereAndBack, AProgramWithEverything) {
  check_there_and_back(busy_target(), reversible_moves, 12);
}

TEST(ThereAndBack, Householder) {
  check_there_and_back(target_of(open_job({source_from_project("tapes/householder/order5.job")})),
                       reversible_moves, 8);
}

TEST(ThereAndBack, AMonitorWithProtectionKeys) {
  check_there_and_back(target_of(open_slang(source_from_project("tapes/slang/monitor.slang"))),
                       {Move::instruction, Move::phase}, 6);
}

TEST(ThereAndBack, BreakpointsAndWatchpointsComeInReverseOrder) {
  Debugger debugger(busy_target());
  debugger.type("42\n");
  const int first = debugger.break_at(Line{0, 17}).value();
  debugger.go(Move::run);
  debugger.breakpoints().remove(first);
  const algol::Located total =
      debugger.inspector()->find(debugger.frames()[0].frame, "total").value();
  debugger.watch({"total", {total.type, *total.address}, {}, total});
  debugger.break_at(Line{0, 14});
  debugger.break_at(Line{0, 30});

  std::vector<std::pair<int, Value>> met;
  std::mt19937 random(1);
  for (Event event; (event = go_in_slices(debugger, Move::run, forwards, random)).number != 0;) {
    met.emplace_back(event.number, event.after);
  }
  ASSERT_EQ(met.size(), 1 + 3 + 2 * 30);
  for (auto each = met.rbegin(); each != met.rend(); ++each) {
    const Event event = debugger.go(Move::run, backwards);
    ASSERT_EQ(std::pair(event.number, event.after), *each);
  }
  EXPECT_EQ(debugger.go(Move::run, backwards).reason, Reason::beginning);
}

TEST(Engine, GivesTheSameRunAsTheRunner) {
  const job::Result plain =
      job::run_job({busy_program}, Source{"data", "30\n"}, {.store_words = 16384}, "42\n");
  Debugger debugger(busy_target());
  ASSERT_EQ(debugger.go(Move::run).reason, Reason::needs_input);
  debugger.type("42\n");
  for (int pass = 0; pass < 2; ++pass) {  // The second time, the keys come from the history.
    ASSERT_EQ(debugger.go(Move::run).reason, Reason::ended);
    EXPECT_EQ(debugger.output(), plain.output);
    EXPECT_EQ(debugger.punched(), plain.punched);
    EXPECT_EQ(job::stats_of(debugger.machine()), plain.stats);
    debugger.go(Move::run, backwards);
    EXPECT_EQ(debugger.output(), "");
  }
}

TEST(Engine, OuterVariablesAreInReachAtEveryInstruction) {
  Debugger debugger(busy_target());
  debugger.type("42\n");
  debugger.break_at(Line{0, 18});
  debugger.break_at(Line{0, 30});
  debugger.go(Move::run);
  int interrupts = 0;
  for (int i = 0; i < 4000 && debugger.go(Move::instruction).reason == Reason::arrived; ++i) {
    interrupts += debugger.machine().interrupt_due() ? 1 : 0;
    const std::vector<StackFrame> frames = debugger.frames();
    ASSERT_FALSE(frames.empty()) << "at " << debugger.machine().ic().byte();
    ASSERT_EQ(frames.back().routine->role, algol::Routine::Role::program);
    for (const StackFrame& frame : frames) {
      const algol::Located marker = debugger.inspector()->find(frame.frame, "marker").value();
      ASSERT_EQ(debugger.peek(*marker.address), Word(4711)) << debugger.machine().ic().byte();
    }
    // Go on to just before the clock's next interrupt.
    if (i == 2000) {
      const Cycles tick = debugger.machine().state().clock.next_tick;
      debugger.breakpoints().clear();
      debugger.begin(Move::run);
      debugger.advance({.until = tick - 100us});
    }
  }
  EXPECT_GT(interrupts, 0);
}

TEST(Engine, LineTimesFollowTheRunBothWays) {
  Debugger debugger(busy_target(), {.time_lines = true});
  debugger.type("42\n");
  const auto total = [&] {
    Cycles sum{};
    for (const LineTime& each : debugger.line_times()) sum += each.time;
    return sum.count();
  };
  debugger.break_at(Line{0, 31});
  std::vector<std::int64_t> totals;
  while (debugger.go(Move::run).reason == Reason::breakpoint) totals.push_back(total());
  EXPECT_LT(totals.front(), totals.back());
  for (int i = 0; i < 20; ++i, totals.pop_back()) {
    debugger.go(Move::run, backwards);
    ASSERT_EQ(total(), totals.back());
  }
}

TEST(Engine, AnEndlessLoopComesBackFromEachSlice) {
  Debugger debugger(
      target_of(open_job({{"loop.alg", "begin integer i; l: i := i + 1; goto l end"}})));
  debugger.go(Move::line);
  for (const Move move : {Move::run, Move::line, Move::line_over, Move::out}) {
    const Cycles before = debugger.time();
    debugger.begin(move);
    EXPECT_FALSE(debugger.advance({10ms}));
    EXPECT_GT(debugger.time(), before);
    EXPECT_LT(debugger.time(), before + 11ms);
  }
}

TEST(Snapshots, AreThinnedByTheirDistanceFromThePresent) {
  State state = Machine(8192).state();
  Snapshots snapshots(state);
  constexpr int count = 1200;
  for (int i = 1; i <= count; ++i) {
    state.time += snapshots.interval();
    state.store[i * 5] = Word(i);
    state.store.set_key(i * 5, i & 7);
    snapshots.take(state, {});
  }
  EXPECT_LT(snapshots.bytes(), Snapshots::most_snapshots * 4 * 8192);
  for (const int back : {0, 1, 10, 300, 3, 1000, 50}) {
    const State& kept = snapshots.state_of(state.time - back * snapshots.interval());
    const auto last = static_cast<int>(kept.time / snapshots.interval());
    EXPECT_LE(count - back - last, back / 10);
    for (int i = 1; i <= count; ++i) {
      ASSERT_EQ(kept.store[i * 5], Word(i <= last ? i : 0));
      ASSERT_EQ(kept.store.key(i * 5), i <= last ? i & 7 : 0);
    }
  }
}

}  // namespace
}  // namespace rc4000::debugger
