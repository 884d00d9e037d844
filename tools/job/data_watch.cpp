#include "tools/job/data_watch.hpp"

#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "algol/inspect.hpp"
#include "emu/text/escape.hpp"
#include "tools/job/data.hpp"
#include "tools/job/data_text.hpp"
#include "tools/job/load.hpp"

namespace rc4000::job {
namespace {

/// What the library's `readoutcome` is told (algol/runtime/internal/read.alg).
enum class ReadOutcome { number, malformed, too_large, too_small, end };
constexpr int reader_zone_kind = 10;

std::string malformed_hint(std::string_view number) {
  if (number.find_first_of(digit_characters) == std::string_view::npos) {
    return "read takes + - . and ' as part of a number, and a number has no spaces in it";
  }
  if (number.find('.') == number.size() - 1) return "Algol 5 writes " + shortened(number) + "0";
  return "Algol 5 writes numbers as 12, -1.5, .5 or 3'-11, with a space or a comma between them";
}

/// A number that the library itself could not take. `number` is empty if its text is not known.
Misreading refused_number(ReadOutcome outcome, bool whole, std::string_view number) {
  const std::string name = number.empty() ? "what was typed" : "`" + shortened(number) + "`";
  const char* greatest = whole ? "8388607" : "1.6'616";
  if (outcome == ReadOutcome::too_small) {
    return {fmt::format("{} is too small for a real: read stores 0", name),
            "the least positive real is about 1.5'-617"};
  }
  if (outcome == ReadOutcome::too_large) {
    return {fmt::format("{} is too large for {}: read stores {}", name,
                        whole ? "an integer" : "a real", greatest),
            whole ? "read it into a real" : ""};
  }
  return {fmt::format("{} is a malformed number: read stores {}", name, greatest),
          malformed_hint(number)};
}

}  // namespace

class DataWatch::Observer {
 public:
  Observer(const algol::ProgramMap& map, const Source& data, std::size_t first_frame)
      : map_(map), data_(data), frame_(first_frame) {
    for (const algol::Routine& routine : map.routines) {
      if (routine.name == "readoutcome" && routine.role == algol::Routine::Role::procedure &&
          map.files[routine.file].origin == algol::Origin::library) {
        breakpoint_ = routine.body;
      }
    }
  }

  [[nodiscard]] std::optional<Address> breakpoint() const { return breakpoint_; }
  Diagnostics take_warnings() { return std::exchange(warnings_, {}); }

  /// The machine stands in the library's `readoutcome`, whose parameters tell how a number was
  /// read.
  void observe(const Machine& machine) {
    if (count_ > most_warnings) return;
    const algol::Inspector inspector(map_, peek_into(machine));
    // readoutcome, readnumber, the procedure for one item, and the program's own call.
    const auto frames = inspector.frames(machine.ic(), 4);
    if (frames.size() < 4 || frames.back().span == nullptr) return;
    const auto parameter = [&](const std::string& name) {
      const auto found = inspector.find(frames.front(), name);
      return found && found->address ? machine.peek(*found->address).value() : 0;
    };
    const auto outcome = static_cast<ReadOutcome>(parameter("outcome"));
    const bool whole = parameter("whole") != 0;
    const bool from_tape = parameter("kind") == reader_zone_kind;
    const algol::Frame& call = frames.back();

    if (outcome == ReadOutcome::end) {
      // A program that looks at read's count, and finds it 0, has only been asking for more.
      const auto tested = map_.tested_reads.find(call.at);
      if (tested == map_.tested_reads.end()) {
        asking_ = false;
      } else if (tested->second == 0) {
        asking_ = parameter("filled") == 0;
      }
      if (!asking_) warn_of_end(*call.span, from_tape);
    } else if (from_tape) {
      judge_number(machine, outcome, whole);
    } else if (outcome != ReadOutcome::number) {
      warn(source_of(*call.span), {call.span->line, 0}, refused_number(outcome, whole, {}));
    }
  }

 private:
  [[nodiscard]] const Source& source_of(const algol::Span& span) const {
    return map_.files[map_.routines[span.routine].file].source;
  }

  const DataText& whole_text() {
    if (!whole_) whole_.emplace(data_);
    return *whole_;
  }

  /// The text up to the end of the line that `read` has come to, and perhaps more. A program's data
  /// is all the rest of its job, and to go through that for each program would make a long job
  /// slow.
  const DataText& text_so_far() {
    while (!whole_) {
      if (start_ && start_->part(0, passed_ + 1).size() > passed_) return *start_;
      const std::size_t line_end = data_.text.find('\n', 4 * start_source_.text.size() + 256);
      if (line_end >= data_.text.size() / 4) break;
      start_source_ = {data_.name, data_.text.substr(0, line_end + 1), data_.first_line};
      start_.emplace(start_source_);
    }
    return whole_text();
  }

  /// Finds in the data the number that the reader has just passed, and warns of the first oddity.
  void judge_number(const Machine& machine, ReadOutcome outcome, bool whole) {
    const Reader& reader = machine.state().reader;
    for (const std::size_t ahead = read_ahead(map_, machine); frame_ + ahead < reader.position;
         ++frame_) {
      if (!read_ignores((*reader.tape)[frame_] & 0x7f)) ++passed_;
    }
    const DataText& text = text_so_far();
    const auto [begin, end] = text.number_before(passed_);
    if (begin == end || begin < explained_) return;
    if (const auto skipped = text.skipped_value(begin)) {
      warn(data_, text.position(skipped->first), skipped->second);
    }
    auto misreading = text.foreign_exponent(begin, end);
    if (!misreading) misreading = text.formula(begin, end);
    if (!misreading && text.part(end, end + 1) == ",") {
      misreading =
          whole_text().inner_comma(begin, end);  // It goes by the habits of the whole file.
    }
    if (!misreading && outcome != ReadOutcome::number) {
      misreading = refused_number(outcome, whole, text.part(begin, end));
    }
    if (!misreading) return;
    explained_ = misreading->end;
    warn(data_, text.position(begin), *misreading);
  }

  void warn_of_end(const algol::Span& call, bool from_tape) {
    if (std::exchange(warned_of_end_, true)) return;
    const Source& program = source_of(call);
    const std::string hint = "the unfilled variables keep the values that they had";
    const Position end = from_tape ? whole_text().end_position() : Position{};
    if (end.line == 0) {
      warn(program, {call.line, 0},
           {from_tape ? "there is no data, so read leaves variables unfilled"
                      : "the typed input ends, so read leaves variables unfilled",
            hint});
      return;
    }
    warn(data_, end,
         {fmt::format("the data ends here, so the read at {}:{} leaves variables unfilled",
                      program.name, call.line),
          hint});
  }

  void warn(const Source& source, Position position, const Misreading& misreading) {
    if (count_ > most_warnings) return;
    if (++count_ <= most_warnings) {
      warnings_.push_back(
          diagnose(Severity::warning, source, position, misreading.message, misreading.hint));
    } else {
      warnings_.push_back(diagnose(Severity::note, source, {position.line, 0},
                                   "more warnings about the data, from here on, are not shown"));
    }
  }

  const algol::ProgramMap& map_;
  const Source& data_;
  Source start_source_;  ///< The first lines of the data.
  /// These two are made when they are first needed.
  std::optional<DataText> start_;
  std::optional<DataText> whole_;
  std::optional<Address> breakpoint_;
  std::size_t frame_;          ///< The frames before it have been counted,
  std::size_t passed_ = 0;     ///< and held so many characters.
  std::size_t explained_ = 0;  ///< The end of the text that the last warning was about.
  bool asking_ = false;        ///< The present read met the end at once, and its count is used.
  bool warned_of_end_ = false;
  int count_ = 0;
  Diagnostics warnings_;
};

DataWatch::DataWatch(const algol::ProgramMap& map, const Source& data, std::size_t first_frame)
    : observer_(std::make_unique<Observer>(map, data, first_frame)) {}

DataWatch::~DataWatch() = default;

void DataWatch::attach(Machine& machine) const {
  const auto address = observer_->breakpoint();
  if (address && machine.exists(*address)) machine.set_breakpoint(*address);
}

bool DataWatch::observe(const Machine& machine) {
  if (observer_->breakpoint() != machine.ic()) return false;
  observer_->observe(machine);
  return true;
}

Diagnostics DataWatch::take_warnings() {
  return observer_->take_warnings();
}

}  // namespace rc4000::job
