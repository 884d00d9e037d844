// Reads, checks and prints timing tables. A table is a text with a heading, and then lines that
// give one or more names a time in microseconds:
//
//   rc4000 timing 1
//   fa fs 10.5      # a comment
//
// `entries_of` ties each name to its field of Timing and gives its limits. The parser, the checker
// and the printer all walk that one list, so a new entry has to be added only there and in the
// built-in table, which goes through the same parser as a user's.
#include "emu/timing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <string_view>
#include <vector>

#include "emu/processor/traits.hpp"

namespace rc4000 {
namespace {

constexpr std::string_view timing_heading = "rc4000 timing 1";

/// The built-in table is kept in the form that users edit. All of it is reconstructed.
constexpr std::string_view standard_timing_text = R"(rc4000 timing 1
access 1.5
relative indexed place 0.5
indirect 1.5
interrupt 8
al am 1.5
ac ic jl jd je sh sl se sn so sz sx as ls 2.5
rl bl bz hl la lo lx wa ws ba bs xl ml pl kl sp 3
ad ld 3.5
rs rx hs xs ms is ps ks io aw 4
dl aa ss ns 4.5
nd ci cf 5
ds 6.5
fa fs 10.5
wm 15.5
wd 16.5
fm 26
fd 27
reader 500
punch 6666.5
typewriter 66666.5
timeout 2000000
clock 25600
)";

// The fast path's countdown must have room for the longest instruction.
constexpr Cycles longest_instruction_part = std::chrono::milliseconds(1);
constexpr Cycles longest_place = std::chrono::microseconds(50);
constexpr Cycles longest_device_time = std::chrono::hours(1);

/// One line of the table.
struct TimingEntry {
  std::string_view name;
  Cycles* value;
  Cycles least, most;
  int store_cycles = 0;  ///< How many store cycles the time must be long enough for.
  std::string_view comment;
};

/// All entries in the order in which they are printed, each pointing at its field of `t`. An
/// instruction needs one store cycle for its fetch, and those for its operand.
std::vector<TimingEntry> entries_of(Timing& t) {
  constexpr Cycles zero{0};
  constexpr Cycles one{1};
  constexpr Cycles part = longest_instruction_part;
  constexpr Cycles device = longest_device_time;
  std::vector<TimingEntry> entries = {
      {"access", &t.access, one, part, 0, "one store cycle"},
      {"relative", &t.relative, zero, part, 0, "added for a relative address"},
      {"indexed", &t.indexed, zero, part, 0, "added for an indexed address"},
      {"indirect", &t.indirect, zero, part, 0, "added for an indirect address"},
      {"place", &t.place, zero, longest_place, 0, "added for each place shifted"},
      {"interrupt", &t.interrupt, one, part, 3, "taking an interrupt"},
      {"reader", &t.reader_frame, one, device, 0, "reading a frame"},
      {"punch", &t.punch_frame, one, device, 0, "punching a frame"},
      {"typewriter", &t.typewriter_character, one, device, 0, "typing a character, in or out"},
      {"timeout", &t.typewriter_timeout, one, device, 0, "the typewriter's wait for a key"},
      {"clock", &t.clock_interval, one, device, 0, "between the clock's interrupts"},
  };
  for (int code = 0; code < opcode_count; ++code) {
    const auto opcode = static_cast<Opcode>(code);
    entries.push_back(
        {mnemonic(opcode), &t.instructions[code], one, part, 1 + store_cycles_of(opcode)});
  }
  return entries;
}

std::string in_microseconds(Cycles time) {
  const std::int64_t cycles = time.count();
  return fmt::format("{}{}", cycles / 2, cycles % 2 != 0 ? ".5" : "");
}

std::string range_fault(const TimingEntry& entry) {
  if (*entry.value >= entry.least && *entry.value <= entry.most) return {};
  return fmt::format("{} must be from {} to {} microseconds", entry.name,
                     in_microseconds(entry.least), in_microseconds(entry.most));
}

std::string store_cycle_fault(const TimingEntry& entry, Cycles access) {
  if (*entry.value >= entry.store_cycles * access) return {};
  return fmt::format("{} takes {} microseconds, but needs {} for its store cycles", entry.name,
                     in_microseconds(*entry.value), in_microseconds(entry.store_cycles * access));
}

/// Reads a time such as 3, 10.5 or 10.50. The result is empty unless it is a whole number of
/// cycles, so the only decimal that counts is a 5.
std::optional<Cycles> parse_microseconds(std::string_view text) {
  const std::size_t point = std::min(text.find('.'), text.size());
  std::string_view decimals = text.substr(std::min(point + 1, text.size()));
  if (point == 0 && decimals.empty()) return std::nullopt;
  while (decimals.ends_with('0')) decimals.remove_suffix(1);
  if (!decimals.empty() && decimals != "5") return std::nullopt;
  std::int64_t whole = 0;
  for (const char digit : text.substr(0, point)) {
    if (digit < '0' || digit > '9') return std::nullopt;
    // The cap prevents an overflow. It is still too long a time, and is refused later.
    whole = std::min(whole * 10 + (digit - '0'), longest_device_time.count());
  }
  return Cycles(2 * whole + (decimals.empty() ? 0 : 1));
}

/// Changes the table `start` by each line of a text. Limits are checked as the lines are read. The
/// store cycles are checked at the end, because the access time may be given last.
class TimingParser {
 public:
  TimingParser(const Source& source, Timing start, Diagnostics& diagnostics)
      : source_(source), timing_(start), diagnostics_(diagnostics) {}

  std::optional<Timing> parse() {
    bool headed = false;
    int number = source_.first_line;
    for (const std::string_view line : source_.lines()) {
      const std::vector<Token> tokens = split(line, number++);
      if (tokens.empty()) continue;
      if (headed) {
        parse_line(tokens);
      } else if (!parse_heading(tokens)) {
        return std::nullopt;
      }
      headed = true;
      if (errors_ >= most_errors) return std::nullopt;
    }
    if (!headed) error({}, "the timing table is empty", heading_hint());
    if (errors_ == 0) check_store_cycles();
    return errors_ == 0 ? std::optional(timing_) : std::nullopt;
  }

 private:
  static constexpr int most_errors = 20;

  struct Token {
    std::string_view text;
    Position position;
  };

  /// The words of a line, up to any comment. Columns count characters, so the continuation octets
  /// of UTF-8, which have the form 10xxxxxx, are not counted.
  static std::vector<Token> split(std::string_view line, int number) {
    line = line.substr(0, line.find_first_of("#;"));
    std::vector<Token> tokens;
    constexpr std::string_view blanks = " \t\r\f";
    std::size_t counted = 0;
    int column = 1;
    for (std::size_t at = line.find_first_not_of(blanks); at != std::string_view::npos;) {
      const std::size_t end = std::min(line.find_first_of(blanks, at), line.size());
      for (; counted < at; ++counted) column += (line[counted] & 0xc0) != 0x80 ? 1 : 0;
      tokens.push_back({line.substr(at, end - at), {number, column}});
      at = line.find_first_not_of(blanks, end);
    }
    return tokens;
  }

  static std::string heading_hint() {
    return fmt::format("a timing table starts with the line '{}'", timing_heading);
  }

  bool parse_heading(const std::vector<Token>& tokens) {
    if (tokens.size() != 3 || tokens[0].text != "rc4000" || tokens[1].text != "timing") {
      error(tokens[0].position, "this is not a timing table", heading_hint());
    } else if (tokens[2].text != "1") {
      error(tokens[2].position, "unknown version of the timing table", heading_hint());
    }
    return errors_ == 0;
  }

  // line: name... microseconds
  void parse_line(const std::vector<Token>& tokens) {
    const Token& last = tokens.back();
    const std::optional<Cycles> time = parse_microseconds(last.text);
    if (tokens.size() == 1) {
      return error(last.position, "a line needs a name and then a time", "for example: fm 26");
    }
    if (!time) {
      return error(last.position, fmt::format("'{}' is not a time", last.text),
                   "write microseconds in steps of 0.5, without a unit: 3 or 10.5");
    }
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) set(tokens[i], *time, last.position);
  }

  void set(const Token& name, Cycles time, Position time_position) {
    const auto entry = std::find_if(entries_.begin(), entries_.end(),
                                    [&](const TimingEntry& e) { return e.name == name.text; });
    if (entry == entries_.end()) {
      return error(name.position, fmt::format("the timing table has no entry '{}'", name.text),
                   "the names are the mnemonics, access, relative, indexed, indirect, place, "
                   "interrupt, reader, punch, typewriter, timeout and clock");
    }
    Position& given = given_[entry - entries_.begin()];
    if (given.line != 0) {
      return error(name.position,
                   fmt::format("{} was already given in line {}", name.text, given.line));
    }
    given = time_position;
    *entry->value = time;
    if (std::string fault = range_fault(*entry); !fault.empty()) error(given, std::move(fault));
  }

  /// Reports each entry that is too short for its store cycles. If the text left that entry out,
  /// the cause must be a longer access time, so the error points there: access is entry 0.
  void check_store_cycles() {
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      std::string fault = store_cycle_fault(entries_[i], timing_.access);
      if (fault.empty()) continue;
      error(given_[i].line != 0 ? given_[i] : given_[0], std::move(fault),
            "lengthen it, or shorten access");
    }
  }

  void error(Position position, std::string message, std::string hint = {}) {
    if (++errors_ > most_errors) return;
    diagnostics_.push_back(
        diagnose(Severity::error, source_, position, std::move(message), std::move(hint)));
  }

  const Source& source_;
  Timing timing_;
  Diagnostics& diagnostics_;
  std::vector<TimingEntry> entries_ = entries_of(timing_);
  /// Where the text gave each entry its time. The line is 0 if it has not.
  std::vector<Position> given_ = std::vector<Position>(entries_.size());
  int errors_ = 0;
};

}  // namespace

const Timing& Timing::standard() {
  static const Timing timing = [] {
    const Source source{"built-in timing table", std::string(standard_timing_text)};
    Diagnostics diagnostics;
    return TimingParser(source, {}, diagnostics).parse().value();
  }();
  return timing;
}

std::string check_timing(const Timing& timing) {
  Timing copy = timing;
  for (const TimingEntry& entry : entries_of(copy)) {
    std::string fault = range_fault(entry);
    if (fault.empty()) fault = store_cycle_fault(entry, timing.access);
    if (!fault.empty()) return fault;
  }
  return {};
}

std::string print_timing(const Timing& timing) {
  Timing copy = timing;
  std::string text = fmt::format(
      "{}\n# Microseconds, in steps of 0.5. An entry left out keeps its built-in value.\n"
      "# The built-in values are reconstructed; they are not the manual's.\n\n",
      timing_heading);
  for (const TimingEntry& entry : entries_of(copy)) {
    if (entry.value == copy.instructions.data()) {
      text += "\n# Instructions, with the fetch and the operand's store cycles.\n";
    }
    text += fmt::format("{:<10} {:>8}{}{}\n", entry.name, in_microseconds(*entry.value),
                        entry.comment.empty() ? "" : "  # ", entry.comment);
  }
  return text;
}

std::optional<Timing> parse_timing(const Source& source, Diagnostics& diagnostics) {
  return TimingParser(source, Timing::standard(), diagnostics).parse();
}

}  // namespace rc4000
