#include "tools/job/data_watch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "algol/inspect.hpp"
#include "algol/scan/spellings.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/iso.hpp"

namespace rc4000::job {
namespace {

/// What the library's `readoutcome` is told (algol/runtime/internal/read.alg).
enum class ReadOutcome { number, malformed, too_large, too_small, end };
constexpr int reader_zone_kind = 10;

constexpr std::string_view digit_characters = "0123456789";
constexpr std::string_view number_characters = "0123456789+-.'";
constexpr std::string_view number_characters_and_comma = "0123456789+-.',";

struct Misreading {
  std::string message;
  std::string hint;
  std::size_t end = 0;  ///< In the data: the numbers before here need no warning of their own.
};

bool read_ignores(int code) {
  return code == 0 || code == '\r' || code == iso::rubout;
}

std::string without(std::string_view text, char unwanted) {
  std::string result(text);
  result.erase(std::remove(result.begin(), result.end(), unwanted), result.end());
  return result;
}

/// Whether the digits are set off in threes by the mark, as in 12,345,678.
bool in_thousands(std::string_view text, char mark) {
  if (!text.empty() && (text[0] == '+' || text[0] == '-')) text.remove_prefix(1);
  if (text.size() < 5 || text.size() % 4 == 0 || text[0] == '0') return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_digit = digit_characters.find(text[i]) != std::string_view::npos;
    if ((text.size() - i) % 4 == 0 ? text[i] != mark : !is_digit) return false;
  }
  return true;
}

/// The Algol 5 spelling of a word with commas, if it could be one number: 3,14, 1,234.5 or 1.234,5.
std::optional<std::string> as_one_number(std::string_view word) {
  const auto comma = word.find(',');
  const auto point = word.find('.');
  const auto whole = word.substr(0, point);
  // Without a point, 1,234 may be a decimal fraction, and 100,200,300 is most likely a list.
  const bool grouped = point != std::string_view::npos
                           ? word.rfind(',') < point && word.rfind('.') == point
                           : comma != word.rfind(',') && word.find(",0") != std::string_view::npos;
  if (grouped && in_thousands(whole, ',')) return without(word, ',');
  if (comma != word.rfind(',') || word.find('\'') < comma) return std::nullopt;
  if (word.find_first_of(digit_characters, comma) != comma + 1) return std::nullopt;
  if (point != std::string_view::npos &&
      (word.rfind('.') > comma || !in_thousands(word.substr(0, comma), '.'))) {
    return std::nullopt;
  }
  return without(word.substr(0, comma), '.') + "." + std::string(word.substr(comma + 1));
}

/// The data as `read` meets it, and what can be told of its author's habits.
class DataText {
 public:
  explicit DataText(const Source& source) {
    for (const IsoCharacter& character : to_iso(source, algol::reference_signs)) {
      if (character.code == iso::end_of_medium) break;
      if (read_ignores(character.code)) continue;
      text_ += static_cast<char>(character.code);
      positions_.push_back(character.position);
    }
    for (auto begin = text_.find_first_of(digit_characters); begin != std::string::npos;) {
      const auto word = comma_word(begin);
      const auto end = skip(begin, number_characters_and_comma);
      if (word.find(',') != std::string_view::npos && !as_one_number(word)) comma_lists_ = true;
      if (at(skip(end, " \t")) == ';') semicolon_lists_ = true;
      begin = text_.find_first_of(digit_characters, end);
    }
  }

  [[nodiscard]] Position position(std::size_t index) const { return positions_[index]; }

  /// Just after the last visible character; the file as a whole if there is none.
  [[nodiscard]] Position end_position() const {
    const auto last = text_.find_last_not_of(" \t\n\f");
    if (last == std::string::npos) return {};
    return {positions_[last].line, positions_[last].column + 1};
  }

  /// Where the number lies that `read` has just finished, when so many characters have passed.
  [[nodiscard]] std::pair<std::size_t, std::size_t> number_before(std::size_t passed) const {
    std::size_t end = std::min(passed, text_.size());
    if (end > 0 && !is_one_of(end - 1, number_characters)) --end;
    return {skip_back(end, number_characters), end};
  }

  [[nodiscard]] std::string_view part(std::size_t begin, std::size_t end) const {
    return std::string_view(text_).substr(begin, end - begin);
  }

  /// 1e-8, 1D-8, 1*10^-8, 1#-8 and the like.
  [[nodiscard]] std::optional<Misreading> foreign_exponent(std::size_t begin,
                                                           std::size_t end) const {
    if (begin > 0 && is_letter(begin - 1)) return std::nullopt;  // Part of a name.
    std::string_view mantissa = part(begin, end);
    if (mantissa.back() == '.') mantissa.remove_suffix(1);
    if (mantissa.find_first_of(digit_characters) == std::string_view::npos) return std::nullopt;
    const auto [exponent, last] = foreign_exponent_at(end);
    if (last == end) return std::nullopt;
    return Misreading{fmt::format("read does not take `{}` as one number: it stops at the `{}`",
                                  shortened(part(begin, last)), at(end)),
                      "Algol 5 writes " + shortened(mantissa) + exponent, last};
  }

  /// 1/3 or 10^-8 as a word of its own.
  [[nodiscard]] std::optional<Misreading> formula(std::size_t begin, std::size_t end) const {
    if (!is_one_of(end, "/^") || (begin > 0 && !is_one_of(begin - 1, " \t\n"))) return std::nullopt;
    const std::size_t last = skip(end + 1, number_characters);
    if (!is_one_of(last - 1, digit_characters) || !is_one_of(last, " \t\n")) return std::nullopt;
    const bool power_of_ten = at(end) == '^' && part(begin, end) == "10";
    return Misreading{fmt::format("read does not take `{}` as one number: it stops at the `{}`",
                                  shortened(part(begin, last)), at(end)),
                      power_of_ten ? "Algol 5 writes 1'" + shortened(part(end + 1, last))
                                   : "write its value in decimals, or let the program compute it",
                      last};
  }

  /// Where a NaN or Inf starts, if one stands as the item before this number.
  [[nodiscard]] std::optional<std::pair<std::size_t, Misreading>> skipped_value(
      std::size_t begin) const {
    const std::size_t end = skip_back(begin, " \t\n,;");
    std::size_t start = end;
    while (start > 0 && is_letter(start - 1)) --start;
    if (end == begin || (start > 0 && !is_one_of(start - 1, " \t\n,;"))) return std::nullopt;
    for (const std::string_view word : {"NaN", "nan", "NAN", "Inf", "inf", "INF", "Infinity"}) {
      if (part(start, end) != word) continue;
      return {{start,
               {fmt::format("read skips `{}`, and takes the next number in its place", word),
                "the machine has no such value: write a number"}}};
    }
    return std::nullopt;
  }

  /// A comma inside a number. `1,2` is two good numbers, unless something shows that commas are not
  /// what separates the numbers of this file.
  [[nodiscard]] std::optional<Misreading> inner_comma(std::size_t begin, std::size_t end) const {
    if (comma_lists_ || at(end) != ',' || !is_one_of(end + 1, digit_characters)) {
      return std::nullopt;
    }
    const auto word = comma_word(begin);
    const auto spelling = as_one_number(word);
    if (!spelling) return std::nullopt;
    const std::size_t last = begin + word.size();
    const std::size_t before = skip_back(begin, " \t");
    const bool has_neighbour = (before > 0 && is_one_of(before - 1, digit_characters)) ||
                               is_one_of(skip(last, " \t"), number_characters);
    const bool quoted = begin > 0 && at(begin - 1) == '"' && at(last) == '"';
    const bool leading_zero = at(end + 1) == '0' && is_one_of(end + 2, digit_characters);
    if (!semicolon_lists_ && !has_neighbour && !quoted && !leading_zero) return std::nullopt;

    const auto [exponent, exponent_end] = foreign_exponent_at(last);
    std::string hint = "Algol 5 writes " + shortened(*spelling) + exponent;
    if (*spelling != without(word, ',') && in_thousands(word, ',')) {
      hint += " or " + without(word, ',') + exponent;
    }
    return Misreading{fmt::format("read does not take `{}` as one number: it stops at the comma",
                                  shortened(part(begin, exponent_end))),
                      hint, exponent_end};
  }

 private:
  /// An exponent such as `e-8` in Algol 5's spelling, and its end. Empty if none starts here.
  [[nodiscard]] std::pair<std::string, std::size_t> foreign_exponent_at(std::size_t index) const {
    // Fortran prints a space for the plus of an exponent: 1.5E 03.
    if (is_one_of(index, "ED") && at(index + 1) == ' ' && at(index + 2) == '0' &&
        skip(index + 2, digit_characters) == index + 4 && at(index + 4) != '.') {
      return {"'" + std::string(part(index + 2, index + 4)), index + 4};
    }
    for (const std::string_view mark : {"e", "E", "d", "D", "#", "&", "@", "*10^", "*10**", "x10^",
                                        " * 10^", " * 10**", " x 10^"}) {
      if (text_.compare(index, mark.size(), mark) != 0) continue;
      const std::size_t sign = index + mark.size();
      const std::size_t digits = sign + (is_one_of(sign, "+-") ? 1 : 0);
      const std::size_t end = skip(digits, digit_characters);
      if (end > digits && !is_letter(end)) return {"'" + shortened(part(sign, end)), end};
    }
    return {"", index};
  }

  [[nodiscard]] char at(std::size_t index) const {
    return index < text_.size() ? text_[index] : '\n';
  }
  [[nodiscard]] bool is_one_of(std::size_t index, std::string_view set) const {
    return set.find(at(index)) != std::string_view::npos;
  }
  [[nodiscard]] bool is_letter(std::size_t index) const {
    return (at(index) >= 'A' && at(index) <= ']') || (at(index) >= 'a' && at(index) <= '}');
  }
  [[nodiscard]] std::size_t skip(std::size_t index, std::string_view set) const {
    while (is_one_of(index, set)) ++index;
    return index;
  }
  [[nodiscard]] std::size_t skip_back(std::size_t index, std::string_view set) const {
    while (index > 0 && is_one_of(index - 1, set)) --index;
    return index;
  }
  /// The numbers from here on that only commas part.
  [[nodiscard]] std::string_view comma_word(std::size_t begin) const {
    return part(begin, std::max(begin, skip_back(skip(begin, number_characters_and_comma), ",")));
  }

  std::string text_;
  std::vector<Position> positions_;
  bool comma_lists_ = false;      ///< Somewhere a comma plainly parts two numbers: 1,2,3.
  bool semicolon_lists_ = false;  ///< Somewhere a semicolon follows a number.
};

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
  Observer(const algol::ProgramMap& map, Source data, std::size_t first_frame)
      : map_(map), data_(std::move(data)), frame_(first_frame) {
    for (const algol::Routine& routine : map.routines) {
      if (routine.name == "readoutcome" && routine.role == algol::Routine::Role::procedure &&
          map.files[routine.file].origin == algol::Origin::library) {
        breakpoint_ = routine.body;
      }
    }
  }

  [[nodiscard]] std::optional<Address> breakpoint() const { return breakpoint_; }
  Diagnostics take_warnings() { return std::exchange(warnings_, {}); }

  void observe(const Machine& machine) {
    if (count_ > most_warnings) return;
    const algol::Inspector inspector(map_, [&](Address address) {
      return machine.exists(address) ? std::optional(machine.peek(address)) : std::nullopt;
    });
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

  const DataText& text() {
    if (!text_) text_.emplace(data_);
    return *text_;
  }

  void judge_number(const Machine& machine, ReadOutcome outcome, bool whole) {
    const Reader& reader = machine.state().reader;
    for (; frame_ < reader.position; ++frame_) {
      if (!read_ignores((*reader.tape)[frame_] & 0x7f)) ++passed_;
    }
    const auto [begin, end] = text().number_before(passed_);
    if (begin == end || begin < explained_) return;
    if (const auto skipped = text().skipped_value(begin)) {
      warn(data_, text().position(skipped->first), skipped->second);
    }
    auto misreading = text().foreign_exponent(begin, end);
    if (!misreading) misreading = text().formula(begin, end);
    if (!misreading) misreading = text().inner_comma(begin, end);
    if (!misreading && outcome != ReadOutcome::number) {
      misreading = refused_number(outcome, whole, text().part(begin, end));
    }
    if (!misreading) return;
    explained_ = misreading->end;
    warn(data_, text().position(begin), *misreading);
  }

  void warn_of_end(const algol::Span& call, bool from_tape) {
    if (std::exchange(warned_of_end_, true)) return;
    const Source& program = source_of(call);
    const std::string hint = "the unfilled variables keep the values that they had";
    const Position end = from_tape ? text().end_position() : Position{};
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
  Source data_;
  std::optional<DataText> text_;  ///< Made when it is first needed.
  std::optional<Address> breakpoint_;
  std::size_t frame_;          ///< The frames before it have been counted,
  std::size_t passed_ = 0;     ///< and held so many characters.
  std::size_t explained_ = 0;  ///< The end of the text that the last warning was about.
  bool asking_ = false;        ///< The present read met the end at once, and its count is used.
  bool warned_of_end_ = false;
  int count_ = 0;
  Diagnostics warnings_;
};

DataWatch::DataWatch(const algol::ProgramMap& map, Source data, std::size_t first_frame)
    : observer_(std::make_unique<Observer>(map, std::move(data), first_frame)) {}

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
