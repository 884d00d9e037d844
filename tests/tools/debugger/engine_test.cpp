#include <gtest/gtest.h>

#include <random>
#include <stdexcept>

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

Event finish(Debugger& debugger) {
  while (true) {
    if (const std::optional<Event> event = debugger.advance()) return *event;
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

TEST(Seek, ComesToTheVeryCycle) {
  Debugger debugger(busy_target());
  debugger.type("42\n");
  const Machine beginning = debugger.machine();
  debugger.break_at(Line{0, 31});
  ASSERT_EQ(debugger.go(Move::to_end).reason, Reason::ended);
  const Cycles end = debugger.time();
  std::mt19937 random(1969);
  for (int round = 0; round < 8; ++round) {
    const Cycles time(random() % end.count());
    debugger.begin_seek(time);
    ASSERT_EQ(finish(debugger).reason, Reason::arrived);
    EXPECT_EQ(debugger.time(), time);
    EXPECT_LT(debugger.time_into_step(), debugger.current_step().length);
    expect_as_plain_run(debugger, beginning);
    EXPECT_EQ(debugger.furthest(), end);
  }
  debugger.begin_seek(end + 1s);
  EXPECT_EQ(finish(debugger).reason, Reason::ended);
  ASSERT_EQ(debugger.keys_read().size(), 3U);
  EXPECT_EQ(debugger.keys_read().front().key, '4');

  for (const std::uint64_t number : {40, 0, 70}) {
    debugger.begin_seek_typed(number);
    finish(debugger);
    EXPECT_EQ(debugger.typed(), number + 1);
    debugger.go(Move::instruction, backwards);
    EXPECT_EQ(debugger.typed(), number);
  }
}

TEST(Journal, RepeatsTheRunInAnotherDebugger) {
  Debugger first(busy_target());
  ASSERT_EQ(first.go(Move::run).reason, Reason::needs_input);
  first.type("7\n");
  first.break_at(Line{0, 31});
  first.go(Move::run);
  first.deposit(first.variables().at(2).located.address.value(), Word(2));  // This is n.
  first.go(Move::to_end);

  Debugger second(busy_target());
  EXPECT_THROW(second.replay({{{.kind = Change::Kind::deposit, .address = Address(40'000)}}}),
               std::invalid_argument);
  EXPECT_THROW(second.replay({{{.time = 2s}, {.time = 1s}}}), std::invalid_argument);
  second.replay(first.journals());
  second.go(Move::to_end);
  EXPECT_EQ(second.time(), first.time());
  EXPECT_EQ(second.output(), " 5 7\nend\n");
}

// The loop is long enough to be muted, in one activation after another.
TEST(ThereAndBack, LoopsOnOneLine) {
  Debugger debugger(target_of(open_job({{"p.alg", R"(begin integer s;
  procedure p(d); value d; integer d;
  begin integer i; for i := 1 step 1 until 150 do s := i; if d > 0 then p(d - 1); s := d end;
  p(1);
  s := 0
end)"}})));
  std::vector<Cycles> times;
  std::vector<std::size_t> depths;
  while (debugger.go(Move::line).reason == Reason::arrived) {
    times.push_back(debugger.time());
    depths.push_back(debugger.frames().size());
  }
  EXPECT_EQ(depths, (std::vector<std::size_t>{1, 2, 3, 2, 1, 1}));
  for (auto time = times.rbegin(); time != times.rend(); ++time) {
    debugger.go(Move::line, backwards);
    EXPECT_EQ(debugger.time(), *time);
  }
}

// The program notes in the bits of `done` which of its variables it has assigned, and that is the
// oracle. Its frames and its inner block come to lie on the words of earlier ones again and again.
TEST(Unassigned, AgreesWithTheProgramsOwnRecord) {
  const Source source{"p.alg", R"(begin integer seed, turn;
  procedure set(v); real v; v := 0;
  procedure p(depth); value depth; integer depth;
  begin integer k;
    for k := 1 step 1 until 2 do
    if (seed + k * seed) * (seed + 1) <> (seed + 2) * (seed + 3) + 1 then
    begin integer done, n, i; real x; boolean b; integer array a(1:2); boolean array f(1:2);
      done := 0;
      for n := 1 step 1 until 4 do
      begin
        seed := (seed * 125 + 1) mod 4093;
        case seed mod 8 + 1 of
        begin i := 0; set(x); b := false; a(1) := 0; a(2) := 0; f(1) := false; f(2) := false;
          if depth < 2 then p(depth + 1)
        end;
        done := (false add done or false add (1 shift (seed mod 8))) extract 12;
        turn := turn + 0
      end
    end
  end;
  seed := 1;
  for turn := 1 step 1 until 200 do p(0)
end)"};
  Debugger debugger(target_of(open_job({source}, std::nullopt, {.store_words = 8192})));
  debugger.break_at(Line{0, 17});
  debugger.go(Move::run);
  const Cycles first = debugger.time();
  const Machine beginning = debugger.machine();
  debugger.begin_seek(first + 1200ms);  // There is then a snapshot on the way.
  ASSERT_EQ(finish(debugger).reason, Reason::arrived);

  std::mt19937 random(1971);
  for (int round = 0; round < 24; ++round) {
    if (round % 4 == 0) {
      debugger.begin_seek(first + Cycles(random() % Cycles(1100ms).count()));
      finish(debugger);
    }
    ASSERT_EQ(debugger.go(Move::run).reason, Reason::breakpoint);
    const std::vector<VariableView> views = debugger.variables();
    std::vector<Cell> cells;
    for (std::size_t i = 2; i <= 6; ++i) {
      for (const Cell& cell : cells_shown(views.at(i).located, 2)) cells.push_back(cell);
    }
    const std::uint32_t done = views.at(0).value.value().words.low.bits();
    const std::vector<bool> unassigned = debugger.unassigned(cells);
    for (std::size_t i = 0; i < cells.size(); ++i)
      EXPECT_EQ(unassigned[i], (done >> i & 1) == 0) << "cell " << i << " in round " << round;
  }
  Machine plain = beginning;
  plain.clear_breakpoints();
  while (plain.time() < debugger.time()) plain.run({.time = debugger.time()});
  EXPECT_TRUE(plain.state() == debugger.machine().state());
}

TEST(Snapshots, AreThinnedByTheirDistanceFromThePresent) {
  Machine machine(8192);
  Snapshots snapshots(machine);
  constexpr int count = 1200;
  for (int i = 1; i <= count; ++i) {
    machine.restore_in_place([&](State& state) { state.time += snapshots.interval(); });
    machine.deposit(Address(i * 10), Word(i));
    machine.set_key(Address(i * 10), i & 7);
    snapshots.take(machine, {}, {});
  }
  EXPECT_LT(snapshots.bytes(), Snapshots::most_snapshots * 4 * 8192);
  Machine second(Machine::min_store_words);
  Snapshots::Contents contents;
  for (const int back : {0, 1, 10, 300, 3, 1000, 50}) {
    snapshots.restore(machine.time() - back * snapshots.interval(), second, contents);
    const State& kept = second.state();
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
