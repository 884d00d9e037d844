// Where a move is to end, unless a breakpoint comes first.
//
// Whether the machine is at such a place is told from its state alone, never from how it came
// there. That is what lets the same goal be sought forwards and backwards.
#pragma once

#include <optional>
#include <vector>

#include "tools/debugger/loaded_program.hpp"
#include "tools/debugger/moves.hpp"

namespace rc4000::debugger {

/// A line as it is run in one frame. The statements of one visit count as one step.
struct Visit {
  Address frame;
  int routine = 0;
  int line = 0;
  bool operator==(const Visit&) const = default;
};

class Goal {
 public:
  /// From where the machine now is. A cycle or a phase is taken for an instruction. A move by
  /// line stays in `program`, and goes by instruction if that is null.
  Goal(const job::Loaded& loaded, const LoadedProgram* program, Move move, Direction direction,
       std::size_t frame);

  /// Whether the start of any instruction will do.
  [[nodiscard]] bool is_anywhere() const { return anywhere_; }
  /// Whether it is met often, so that a backward search should look near at first.
  [[nodiscard]] bool is_frequent() const { return anywhere_ || by_line_; }
  /// The visit that the move starts in, and that a forward move by line must leave.
  [[nodiscard]] const std::optional<Visit>& origin() const { return origin_; }

  /// Sets the machine's breakpoints wherever the goal may be met.
  void arm(Machine& machine) const;
  /// A loop on one line is one step, and a stop in each of its rounds would make that step slow. So
  /// a visit that goes on for long is muted: its statements get no breakpoints while it lasts. Call
  /// this at each stop. It returns whether the machine must be armed anew.
  bool follow_visit();
  /// For when the machine is put at another place of the run.
  void unmute();
  [[nodiscard]] bool is_at_site() const;
  /// Set if the machine is at the start of a statement that counts.
  [[nodiscard]] std::optional<Visit> statement() const;
  /// Where the value is of the function that is being left.
  [[nodiscard]] const std::optional<Cell>& result() const { return result_; }

 private:
  /// An instruction, in one frame or in any.
  struct Site {
    Address address;
    std::optional<Address> frame;
  };

  void aim_over_call(const std::vector<algol::Frame>& frames);
  void aim_out(const std::vector<algol::Frame>& frames, std::size_t frame, Direction direction);
  void keep_within(std::vector<algol::Frame> frames);
  [[nodiscard]] bool is_within() const;
  [[nodiscard]] bool is_passed(const algol::Span& span) const;
  [[nodiscard]] bool is_muted(const algol::Span& span) const;
  [[nodiscard]] const algol::ProgramMap& map() const { return program_->map(); }

  const job::Loaded* loaded_;
  const LoadedProgram* program_;
  bool anywhere_ = false;
  bool by_line_ = false;
  std::optional<Site> site_;
  std::vector<bool> routines_;  ///< Those whose statements may count.
  /// Unless this is empty, a statement counts only in one of these very activations.
  std::vector<algol::Frame> within_;
  std::optional<Visit> origin_;
  std::optional<Address> past_;  ///< For Move::line_past, the place that the origin was at.
  std::optional<Cell> result_;

  std::optional<Visit> last_visit_;
  int stops_in_visit_ = 0;
};

/// Whether the next step is the instruction at IC, rather than an interrupt or the autoload key.
bool is_before_instruction(const Machine& machine);

}  // namespace rc4000::debugger
