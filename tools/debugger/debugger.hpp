// The debugger's engine: a run of a program, in which to move both ways. It does no I/O.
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
// future. The programs of a job are taken one at a time, each with a run of its own.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tools/debugger/breakpoints.hpp"
#include "tools/debugger/change.hpp"
#include "tools/debugger/moves.hpp"
#include "tools/debugger/source_map.hpp"
#include "tools/debugger/target.hpp"
#include "tools/debugger/values.hpp"
#include "tools/job/run.hpp"

namespace rc4000::debugger {

class Assignments;
class History;
class Search;

struct Options {
  Limits limits;            ///< Counted from where each run starts.
  bool time_lines = false;  ///< Makes line_times() work, and the machine a few times slower.
  /// Is shown each step of a forward move.
  std::function<void(const Step&)> trace;
  /// How much of the run may be repeated to find out whether a variable has been assigned. This
  /// takes the host about half a second. If it is not enough, the variable counts as assigned.
  Cycles most_replay = std::chrono::minutes(10);
};

/// An activation of a procedure, a thunk or the program. The library's are left out.
struct StackFrame {
  const algol::Routine* routine = nullptr;
  Line line;
  algol::Frame frame;
};

/// What is kept of the run of one program of a job.
struct ProgramRun {
  std::vector<Change> journal;
  /// Where it stopped reading. This and the rest are set once the program has been run to its end.
  std::optional<Position> first_unread;
  Cycles beginning{}, end{};
  job::Stats stats;
  std::uint64_t typed = 0;
  std::string output;
  std::vector<KeyRead> keys_read;
  tape::Frames punched;
  bool has_warned = false;  ///< Of what the job had to say after it.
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
  /// These two begin a move that goes either way, and passes all breakpoints and alarms. It goes to
  /// that very cycle, or to the first place at which typed() is greater than `number`.
  void begin_seek(Cycles time);
  void begin_seek_typed(std::uint64_t number);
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

  // The programs of a job, which are numbered from 1. This part is in jobs.cpp.

  [[nodiscard]] int program_number() const { return static_cast<int>(present_) + 1; }
  /// Whether the program stands at its end, and the job has another to run.
  bool has_next_program();
  /// Goes to the beginning of that program's run, with its journal ahead. It returns false unless
  /// the job has that program, and all before it have been run to their ends. Breakpoints at lines
  /// and names stay. Watchpoints, and breakpoints at addresses, are removed.
  bool open_program(int number);
  /// The first is program 1's. All before the present one are complete.
  [[nodiscard]] const std::vector<ProgramRun>& program_runs() const { return runs_; }
  /// All that the job runs, as far as can be told without running them.
  std::vector<ProgramsOfRun> job_programs();
  /// The changes that the user has made in each program, those ahead too.
  [[nodiscard]] std::vector<std::vector<Change>> journals() const;
  /// Goes to the beginning of program 1, with these changes ahead. Throws std::invalid_argument if
  /// they make no sense, and then does nothing.
  void replay(std::vector<std::vector<Change>> all);
  /// These two tell of the earlier programs and this one together, from their beginnings up to now.
  [[nodiscard]] job::Stats stats() const;
  [[nodiscard]] tape::Frames punched() const;

  // Breakpoints. Each function returns the new one's number.

  /// At the first line from there on that has a statement; empty if there is none.
  std::optional<int> break_at(Line line);
  /// The place may be in another program of the job, and the breakpoint then waits for that.
  int break_at(const Place& place);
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
  [[nodiscard]] bool is_at_beginning() const { return time() == beginning(); }
  /// The first and the last time that the run has been at.
  [[nodiscard]] Cycles beginning() const;
  [[nodiscard]] Cycles furthest() const;
  /// Why the machine can go no further, if it cannot.
  [[nodiscard]] std::optional<Stop> ending() const;

  /// How many characters have been typed so far. It falls when going back.
  [[nodiscard]] std::uint64_t typed() const { return machine().state().typewriter.typed; }
  /// Those from number `first` on, in UTF-8. Of a huge output only the last millions are kept.
  [[nodiscard]] std::string output(std::uint64_t first = 0) const { return output(first, typed()); }
  [[nodiscard]] std::string output(std::uint64_t first, std::uint64_t end) const;
  /// The keys that the program has read so far, each with its place among the typed characters.
  [[nodiscard]] std::vector<KeyRead> keys_read() const;
  /// About data that `read` has taken otherwise than was likely meant, about integer overflow, and
  /// what the job says between its programs. Each comes once.
  Diagnostics take_warnings();

  // The processes under the nucleus. A bare machine has none. This part is in processes.cpp.

  [[nodiscard]] std::vector<job::ProcessState> processes() const;
  /// Who has run when, and the messages and answers, from the beginning up to now.
  [[nodiscard]] std::span<const job::Event> activity() const;
  /// The one whose program the functions below speak of: the chosen one, or else the one that is
  /// running, or else the first that has not ended.
  [[nodiscard]] const job::Process* process() const;
  /// Chooses it until the next move has begun. False if there is no such process.
  bool choose_process(std::string_view name);
  /// Whether the nucleus is at work and no process has been chosen. The present line is then the
  /// nucleus's, and the moves by line go by instruction.
  [[nodiscard]] bool is_in_nucleus() const;

  // The program.

  [[nodiscard]] const SourceMap& sources() const { return sources_; }
  /// The Algol program that the functions below speak of, and its map. Null if there is none.
  [[nodiscard]] const LoadedProgram* program() const;
  [[nodiscard]] const algol::ProgramMap* map() const;
  /// Whether it has come to its first line. Before that, its variables do not exist.
  [[nodiscard]] bool has_begun() const;
  /// The line of the innermost frame, or of a SLANG program's next instruction.
  [[nodiscard]] std::optional<Line> line() const;
  /// Innermost first. Empty before the program has begun and after its normal end.
  [[nodiscard]] std::vector<StackFrame> frames(std::size_t most = 1000) const;
  /// All that the frame has in scope, innermost first.
  [[nodiscard]] std::vector<VariableView> variables(std::size_t frame = 0,
                                                    std::int64_t most_elements = 100) const;
  [[nodiscard]] VariableView view(const algol::Located& located,
                                  std::int64_t most_elements = 100) const;
  /// For each cell, whether it is a variable or an element that has not been assigned since its
  /// block was entered. It runs a part of the past again, so ask about many cells in one call.
  [[nodiscard]] std::vector<bool> unassigned(std::span<const Cell> cells) const;
  /// The same for the old value at a watchpoint that has just stopped a forward move.
  [[nodiscard]] bool was_unassigned(const Event& event) const;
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
  /// Mounts the first of the tapes that wait beside the reader, if there is one.
  void mount_next_tape();
  /// Throws std::out_of_range beyond the store.
  void deposit(Address address, Word word);
  void set_registers(const Registers& registers);

 private:
  void begin_history();
  void change(Change change);
  void warn(const Diagnostics& diagnostics);
  [[nodiscard]] Cycles next_edge() const;
  [[nodiscard]] Cycles previous_edge(Cycles from) const;
  void count_hit(const Event& event);

  [[nodiscard]] job::Stats program_stats() const;
  void note_end_of_run();
  void forget_later_runs();
  [[nodiscard]] std::vector<Position> stops_before(std::size_t index) const;

  Target target_;
  Options options_;
  SourceMap sources_;
  Breakpoints breakpoints_;
  std::unique_ptr<History> history_;
  std::unique_ptr<Assignments> assignments_;
  Limits limits_;  ///< Those of the options, counted from the machine's own start.
  job::Stats stats_at_beginning_;
  Cycles into_step_{};
  Diagnostics warnings_;
  const job::Process* chosen_process_ = nullptr;

  std::vector<ProgramRun> runs_ = std::vector<ProgramRun>(1);
  std::size_t present_ = 0;            ///< The index of the one that is in the machine.
  std::optional<job::Prepared> next_;  ///< What follows it, once that has been asked.

  /// The move that is under way, if any. It needs no search if it stays within an instruction.
  std::optional<Move> move_;
  Direction direction_ = Direction::forward;
  std::unique_ptr<Search> search_;
  std::optional<Cycles> sought_;  ///< The time that begin_seek() was given.
};

}  // namespace rc4000::debugger
