// What the commands share: the debugger, what they remember between lines, and the way to answer.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emu/text/escape.hpp"
#include "emu/text/trim.hpp"
#include "tools/debugger/commands/interpreter.hpp"

namespace rc4000::debugger {

/// A command that cannot be obeyed. The text is a sentence for the user.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A command that moves, while it is under way.
struct MoveCommand {
  Move move = Move::run;
  Direction direction = Direction::forward;
  std::int64_t times = 1;          ///< The rounds that are left.
  bool shows_steps = false;        ///< Each instruction is shown as it is done.
  std::optional<int> destination;  ///< The breakpoint of `until`, removed at the stop.
  std::optional<int> to_program;   ///< The one that the command `program` is on its way to.
  /// The last program of the job that has a breakpoint. It is looked up once for the whole move.
  std::optional<int> last_with_breakpoint;
  /// How many keys had been read when the move last pressed the operator's key.
  std::optional<std::uint64_t> pressed_at;
  std::string leaving;     ///< The procedure that `finish` leaves.
  std::string step_shown;  ///< The line for the instruction that is being done.
  /// The routine and the base of the innermost frame, to tell whether the move has left it.
  std::pair<const algol::Routine*, Address> frame_at_start;
};

/// An expression that is printed at every stop.
struct Display {
  int number = 0;
  std::string text;  ///< As it would follow `print`.
};

/// An answer of `print`, which `$1` and `$` can bring back.
struct Printed {
  std::string expression;
  std::string text;
  std::optional<Value> value;  ///< Empty for an array, and for a variable that has none.
};

struct Session {
  explicit Session(Debugger& engine, Style wanted = {})
      : debugger(engine), style(wanted), last_stop(engine.time()) {}

  /// These two add a line feed to the text.
  void say(std::string text) { replies.push_back({Reply::Kind::answer, std::move(text) + "\n"}); }
  void complain(std::string text) {
    replies.push_back({Reply::Kind::error, std::move(text) + "\n"});
  }
  /// For text that has its line ends.
  void say_lines(std::string text) { replies.push_back({Reply::Kind::answer, std::move(text)}); }

  /// Forgets the frame and the lines that the user has chosen to look at.
  void forget_choices() {
    frame = 0;
    listed_first.reset();
    listed_next.reset();
  }

  Debugger& debugger;
  Style style;
  std::vector<Reply> replies;
  std::string repetition;  ///< The command that an empty line stands for.
  bool quit = false;

  std::optional<MoveCommand> moving;
  bool wants_keys = false;        ///< The move waits for the typewriter.
  std::uint64_t typed_shown = 0;  ///< How many typed characters the user has seen.
  std::size_t keys_shown = 0;     ///< The same for the keys that the program has read.
  std::optional<Event> last_event;
  std::string process_shown;  ///< The process that the user was last told of.
  Cycles last_stop;           ///< The clock when the last move began.
  Cycles last_move{};         ///< How far the last command moved the clock.

  std::size_t frame = 0;  ///< The one chosen by `up`, `down` and `frame`.
  std::vector<Printed> printed;
  std::vector<Display> displays;
  int displays_made = 0;
  // Where `list` and `examine` go on.
  std::optional<Line> listed_first, listed_next;
  Address examined_next;
  std::string examined_format;
};

using Text = std::string_view;

/// Takes off the first word, which ends at a space outside brackets: `a(i, j)` is one word.
Text take_word(Text& text);
/// Takes off a leading `/x`, and gives it without the stroke.
Text take_format(Text& text);
/// Empty unless the text is only digits.
std::optional<std::int64_t> whole_number(Text text);
/// A number from 1 up, or `otherwise` if the text is empty.
std::int64_t count_in(Text text, std::int64_t otherwise = 1);
/// Refuses the text unless it is empty.
void expect_nothing(Text text);
/// " Did you mean 'x'?", to add to a refusal, or nothing if no candidate is near.
std::string did_you_mean(Text typed, const std::vector<std::string>& candidates);

}  // namespace rc4000::debugger
