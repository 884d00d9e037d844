// The debugger's engine: one run of one program, in which to move both ways. It does no I/O.
//
//     Opened opened = open_job({{"sum.alg", text}});
//     if (!opened.target) return show(opened.diagnostics);
//     Debugger debugger(std::move(*opened.target));
//     debugger.break_at(Line{debugger.sources().files().front(), 7});
//     debugger.begin(Move::run);
//     std::optional<Event> event;
//     while (!(event = debugger.advance())) keep_the_page_alive();
//     for (const VariableView& variable : debugger.variables()) show(variable.name, variable.text);
//
// The run starts at the autoload key. What the user types or deposits becomes a part of it: going
// back undoes it, and going forward does it again. Doing something new in the past drops the
// future.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/debugger/breakpoints.hpp"
#include "tools/debugger/moves.hpp"
#include "tools/debugger/source_map.hpp"
#include "tools/debugger/target.hpp"
#include "tools/debugger/values.hpp"

namespace rc4000::debugger {

class History;
class Search;

struct Options {
  Limits limits;            ///< Counted from where the run starts.
  bool time_lines = false;  ///< Makes line_times() work, and the machine a few times slower.
  /// Is shown each step of a forward move.
  std::function<void(const Step&)> trace;
};

/// An activation of a procedure, a thunk or the program. The library's are left out.
struct StackFrame {
  const algol::Routine* routine = nullptr;
  Line line;
  algol::Frame frame;
};

/// Spent in the line's own instructions, not in what they call.
struct LineTime {
  Line line;
  Cycles time{};
};

class Debugger {
 public:
  explicit Debugger(Target target, Options options = {});
  ~Debugger();
  Debugger(const Debugger&) = delete;
  Debugger& operator=(const Debugger&) = delete;

  // Moving.

  /// Replaces any move that is under way. `frame` is the one that Move::out leaves.
  void begin(Move move, Direction direction = Direction::forward, std::size_t frame = 0);
  /// Goes on with the move. Empty if the slice ran out first. In between, everything may be looked
  /// at and breakpoints changed, though a backward move searches to and fro.
  std::optional<Event> advance(const Slice& slice = {});
  [[nodiscard]] bool is_moving_forward() const { return move_ && direction_ == Direction::forward; }
  /// Gives up the move, where the machine now is.
  void cancel();
  /// begin() and advance() until there is an event. It never returns from an endless loop.
  Event go(Move move, Direction direction = Direction::forward, std::size_t frame = 0);
  /// A new run, without the keys and deposits of the old one. The breakpoints stay.
  void restart();

  // Breakpoints. Each function returns the new one's number.

  /// At the first line from there on that has a statement; empty if there is none.
  std::optional<int> break_at(Line line);
  /// These two throw std::out_of_range for an address beyond the store.
  int break_at(std::vector<Address> addresses);
  int watch(Watched watched);
  Breakpoints& breakpoints() { return breakpoints_; }
  [[nodiscard]] const Breakpoints& breakpoints() const { return breakpoints_; }

  // The machine.

  /// As it is before the next instruction, or before the one that is partly done.
  [[nodiscard]] const Machine& machine() const { return target_.loaded.machine; }
  /// With the tape, the Algol program and its map.
  [[nodiscard]] const job::Loaded& loaded() const { return target_.loaded; }
  /// The instruction or interrupt that comes next or is partly done, with all that it will do.
  [[nodiscard]] const Step& current_step() const;
  /// How much of current_step() is done. A store shows in peek() when its cycle is over; the
  /// registers change when the whole instruction is.
  [[nodiscard]] Cycles time_into_step() const { return into_step_; }
  [[nodiscard]] Cycles time() const { return machine().time() + into_step_; }
  [[nodiscard]] std::optional<Word> peek(Address address) const;
  [[nodiscard]] algol::Peek peeker() const;
  [[nodiscard]] bool is_at_beginning() const;
  /// Why the machine can go no further, if it cannot.
  [[nodiscard]] std::optional<Stop> ending() const;

  /// How many characters have been typed so far. It falls when going back.
  [[nodiscard]] std::uint64_t typed() const { return machine().state().typewriter.typed; }
  /// Those from number `first` on, in UTF-8. Of a huge output only the last millions are kept.
  [[nodiscard]] std::string output(std::uint64_t first = 0) const;
  [[nodiscard]] tape::Frames punched() const;
  /// About data that `read` has taken otherwise than was likely meant, and about integer
  /// overflow. Each comes once.
  Diagnostics take_warnings();

  // The program.

  [[nodiscard]] const SourceMap& sources() const { return sources_; }
  /// The line of the innermost frame, or of a SLANG program's next instruction.
  [[nodiscard]] std::optional<Line> line() const;
  /// Innermost first. Empty before the program has begun and after its normal end.
  [[nodiscard]] std::vector<StackFrame> frames(std::size_t most = 1000) const;
  /// All that the frame has in scope, innermost first.
  [[nodiscard]] std::vector<VariableView> variables(std::size_t frame = 0,
                                                    std::int64_t most_elements = 100) const;
  /// Empty unless an Algol program has been loaded.
  [[nodiscard]] std::optional<algol::Inspector> inspector() const;
  [[nodiscard]] std::optional<algol::Alarm> alarm() const;
  /// From the beginning up to now, in the order of the lines that have code.
  [[nodiscard]] std::vector<LineTime> line_times() const;
  /// The report of `--profile` from the beginning up to now. It takes as long as running that far.
  std::string profile();

  // Changing the run. Each of these gives up a backward move, and takes effect at the start of an
  // instruction that is partly done.

  /// Keys for the typewriter, in UTF-8.
  void type(std::string_view text);
  void close_input();
  void press_operator_key();
  /// Throws std::out_of_range beyond the store.
  void deposit(Address address, Word word);
  void set_registers(const Registers& registers);

 private:
  void change(std::function<void(Machine&)> action);
  [[nodiscard]] Cycles next_edge() const;
  [[nodiscard]] Cycles previous_edge(Cycles from) const;
  void count_hit(const Event& event);

  Target target_;
  Options options_;
  SourceMap sources_;
  Breakpoints breakpoints_;
  std::unique_ptr<History> history_;
  Cycles into_step_{};

  /// The move that is under way, if any. It needs no search if it stays within an instruction.
  std::optional<Move> move_;
  Direction direction_ = Direction::forward;
  std::unique_ptr<Search> search_;
};

}  // namespace rc4000::debugger
