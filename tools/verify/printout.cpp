// The comparison goes in three steps:
//
//   1. Each printout is split into lines, and each line into words and numbers.
//   2. The lines of the two printouts are paired, much as diff does it, so that one lost
//      line counts as one difference and does not shift all the lines after it.
//   3. The words of each pair are compared in order, and the characters that differ are marked.
//
// The numbers here are text that a program printed or a person typed, so the host's arithmetic may
// be used on them.
#include "tools/verify/printout.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <map>
#include <span>
#include <utility>

#include "algol/scan/spellings.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::verify {
namespace {

/// Pairing n lines with m takes a table of n * m costs. Beyond this size they are paired in order.
constexpr std::size_t largest_alignment = 4'000'000;

struct PrintedWord {
  std::size_t begin = 0;
  std::string text;
  bool is_number = false;
};

struct PrintedLine {
  int number = 0;
  std::string text;
  std::vector<PrintedWord> words;
  std::size_t content = 0;  ///< The same for lines with the same words.
  std::size_t shape = 0;    ///< The same for lines that differ only in their numbers.
};

/// Undoes what typesetting does to signs and spaces, by the rules that hold for every input.
std::string plain_signs(std::string_view text) {
  std::string plain;
  for (const IsoCharacter& c : to_iso({.text = std::string(text)}, algol::reference_signs)) {
    if (c.code == c.written || c.code == iso::unknown) {
      utf8::append(plain, c.written);
    } else {
      plain += iso_to_utf8(std::string(1, static_cast<char>(c.code)));
    }
  }
  return plain;
}

bool is_one_of(std::string_view text, std::size_t at, std::string_view characters) {
  return at < text.size() && characters.find(text[at]) != std::string_view::npos;
}

std::size_t skip_all(std::string_view text, std::size_t at, std::string_view characters) {
  while (is_one_of(text, at, characters)) ++at;
  return at;
}

constexpr std::string_view decimal_digits = "0123456789";
constexpr std::string_view blanks = " \t\r\f\v";

/// Where the number that starts at `begin` ends, or `begin` itself if none starts there. A layout
/// may put spaces before an exponent, as in `12.3' -3`, so those belong to the number.
std::size_t end_of_number(std::string_view text, std::size_t begin) {
  const std::size_t first = begin + (is_one_of(text, begin, "+-") ? 1 : 0);
  std::size_t end = skip_all(text, first, decimal_digits);
  if (is_one_of(text, end, ".") && is_one_of(text, end + 1, decimal_digits)) {
    end = skip_all(text, end + 1, decimal_digits);
  }
  if (end == first) return begin;
  if (!is_one_of(text, end, "'eE")) return end;
  std::size_t exponent = text[end] == '\'' ? skip_all(text, end + 1, " ") : end + 1;
  if (is_one_of(text, exponent, "+-")) ++exponent;
  return is_one_of(text, exponent, decimal_digits) ? skip_all(text, exponent, decimal_digits) : end;
}

bool is_word_letter(char c) {
  const bool is_beyond_ascii = (c & 0x80) != 0;
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || is_beyond_ascii;
}

/// A word is a number, a run of letters, or any other single character.
std::vector<PrintedWord> printed_words(std::string_view line) {
  std::vector<PrintedWord> words;
  for (std::size_t at = skip_all(line, 0, blanks); at < line.size();) {
    std::size_t end = end_of_number(line, at);
    const bool is_number = end != at;
    if (!is_number) {
      ++end;
      while (is_word_letter(line[at]) && end < line.size() && is_word_letter(line[end])) ++end;
    }
    words.push_back({at, std::string(line.substr(at, end - at)), is_number});
    at = skip_all(line, end, blanks);
  }
  return words;
}

/// The lines that are not empty. `keys` gives each different content and shape a number, so that
/// lines can be compared quickly; both printouts must use the same one.
std::vector<PrintedLine> printed_lines(std::string_view printout,
                                       std::map<std::string, std::size_t>& keys) {
  const Source source{.text = std::string(printout)};
  std::vector<PrintedLine> lines;
  int number = 0;
  for (const std::string_view text : source.lines()) {
    PrintedLine line{++number, plain_signs(text)};
    line.words = printed_words(line.text);
    if (line.words.empty()) continue;
    std::string content;
    std::string shape;
    for (const PrintedWord& word : line.words) {
      content.append(word.text).push_back('\n');
      shape.append(word.is_number ? "0" : word.text).push_back('\n');
    }
    line.content = keys.emplace(std::move(content), keys.size()).first->second;
    line.shape = keys.emplace(std::move(shape), keys.size()).first->second;
    lines.push_back(std::move(line));
  }
  return lines;
}

/// Numbers are compared by value, so `1.50` equals `1.5`. Other words must be spelt alike.
Agreement agreement_of(const PrintedWord& expected, const PrintedWord& actual,
                       Tolerance tolerance) {
  if (expected.text == actual.text) return Agreement::equal;
  if (!expected.is_number || !actual.is_number) return Agreement::different;
  const long double wanted = number_value(expected.text);
  const long double got = number_value(actual.text);
  // Beyond these digits a long double cannot tell two numbers apart.
  const std::size_t length = std::max(expected.text.size(), actual.text.size());
  if (wanted == got && std::isfinite(got) && length <= std::numeric_limits<long double>::digits10) {
    return Agreement::equal;
  }
  const long double allowed = tolerance.absolute + tolerance.relative * std::fabs(wanted);
  // Binary rounding must not reject a difference that equals the tolerance in decimal.
  const long double rounding = 4 * (std::numeric_limits<double>::epsilon() * allowed +
                                    std::numeric_limits<long double>::epsilon() * std::fabs(got));
  const bool is_close =
      allowed > 0 && std::isfinite(wanted - got) && std::fabs(wanted - got) <= allowed + rounding;
  return is_close ? Agreement::close : Agreement::different;
}

/// Marks the digits that differ when the two numbers are set with their points above each other.
/// A word that is not a number is marked as a whole.
///
///     other   9.1250
///     word   19.1350
///     marks  ^   ^
void mark_word(std::vector<bool>& marks, const PrintedWord& word, const PrintedWord& other) {
  const auto point = [](const std::string& text) {
    return std::min(text.find_first_of(".'eE"), text.size());
  };
  const bool are_numbers = word.is_number && other.is_number;
  for (std::size_t i = 0; i < word.text.size(); ++i) {
    // To the left of the other number, this wraps round to a place far beyond its end.
    const std::size_t opposite = i + point(other.text) - point(word.text);
    const bool is_same = opposite < other.text.size() && other.text[opposite] == word.text[i];
    marks[word.begin + i] = !(are_numbers && is_same);
  }
}

/// Cuts a line into pieces wherever it changes between marked and unmarked.
Row marked_row(const PrintedLine& line, const std::vector<bool>& marks) {
  Row row{line.number};
  for (std::size_t i = 0; i < line.text.size(); ++i) {
    if (i == 0 || marks[i] != marks[i - 1]) row.pieces.push_back({"", marks[i]});
    row.pieces.back().text += line.text[i];
  }
  return row;
}

/// Compares the first word with the first, and so on. A word without a partner is a difference.
RowPair compare_lines(const PrintedLine& expected, const PrintedLine& actual, Tolerance tolerance) {
  RowPair pair;
  std::vector<bool> expected_marks(expected.text.size());
  std::vector<bool> actual_marks(actual.text.size());
  const PrintedWord none;
  for (std::size_t i = 0; i < std::max(expected.words.size(), actual.words.size()); ++i) {
    const PrintedWord& wanted = i < expected.words.size() ? expected.words[i] : none;
    const PrintedWord& got = i < actual.words.size() ? actual.words[i] : none;
    const Agreement agreement = agreement_of(wanted, got, tolerance);
    pair.words.push_back({wanted.text, got.text, wanted.is_number, agreement});
    pair.agreement = std::max(pair.agreement, agreement);
    if (agreement == Agreement::equal) continue;
    mark_word(expected_marks, wanted, got);
    mark_word(actual_marks, got, wanted);
  }
  pair.expected = marked_row(expected, expected_marks);
  pair.actual = marked_row(actual, actual_marks);
  return pair;
}

/// One step through the two printouts: it takes a line from both, or from only one of them.
enum class Move : std::uint8_t { both, expected_only, actual_only };

using PrintedLines = std::span<const PrintedLine>;

/// The cost of a line that has no partner.
constexpr std::uint32_t gap_cost = 2;

/// Even two lines with nothing in common are cheaper as a pair than as two gaps.
std::uint32_t pairing_cost(const PrintedLine& expected, const PrintedLine& actual) {
  if (expected.content == actual.content) return 0;
  return expected.shape == actual.shape ? 1 : 3;
}

/// Appends the cheapest moves, until either side has run out of lines, and drops the lines that
/// they take. This is the Needleman-Wunsch algorithm, a kind of dynamic programming: cost(e, a) is
/// the least cost of all that is left from expected line e and actual line a on. The table is
/// filled from the end, and the cheapest way is then followed from the start.
void add_cheapest_moves(PrintedLines& expected, PrintedLines& actual, std::vector<Move>& moves) {
  const std::size_t n = expected.size();
  const std::size_t m = actual.size();
  std::vector<std::uint32_t> table((n + 1) * (m + 1));
  const auto cost = [&](std::size_t e, std::size_t a) -> std::uint32_t& {
    return table[e * (m + 1) + a];
  };
  const auto cost_if_paired = [&](std::size_t e, std::size_t a) {
    return pairing_cost(expected[e], actual[a]) + cost(e + 1, a + 1);
  };
  for (std::size_t e = n + 1; e-- > 0;) {
    for (std::size_t a = m + 1; a-- > 0;) {
      if (e == n || a == m) {
        cost(e, a) = gap_cost * static_cast<std::uint32_t>((n - e) + (m - a));
      } else {
        const std::uint32_t with_gap = gap_cost + std::min(cost(e + 1, a), cost(e, a + 1));
        cost(e, a) = std::min(cost_if_paired(e, a), with_gap);
      }
    }
  }

  std::size_t e = 0;
  std::size_t a = 0;
  while (e < n && a < m) {
    Move move = Move::actual_only;
    if (cost(e, a) == cost_if_paired(e, a)) {
      move = Move::both;
    } else if (cost(e, a) == gap_cost + cost(e + 1, a)) {
      move = Move::expected_only;
    }
    moves.push_back(move);
    if (move != Move::actual_only) ++e;
    if (move != Move::expected_only) ++a;
  }
  expected = expected.subspan(e);
  actual = actual.subspan(a);
}

/// The moves that pair the lines of two printouts. Equal lines at the start and at the end are
/// paired at once, which usually leaves little for the table.
std::vector<Move> align_lines(PrintedLines expected, PrintedLines actual) {
  const auto both_have_lines = [&] { return !expected.empty() && !actual.empty(); };
  std::vector<Move> moves;
  while (both_have_lines() && expected.front().content == actual.front().content) {
    moves.push_back(Move::both);
    expected = expected.subspan(1);
    actual = actual.subspan(1);
  }
  std::size_t equal_at_end = 0;
  while (both_have_lines() && expected.back().content == actual.back().content) {
    ++equal_at_end;
    expected = expected.first(expected.size() - 1);
    actual = actual.first(actual.size() - 1);
  }
  if (both_have_lines() && expected.size() <= largest_alignment / actual.size()) {
    add_cheapest_moves(expected, actual, moves);
  }

  // Lines that are still left are paired in order, as far as both sides have any.
  const std::size_t paired = std::min(expected.size(), actual.size());
  moves.insert(moves.end(), paired, Move::both);
  moves.insert(moves.end(), expected.size() - paired, Move::expected_only);
  moves.insert(moves.end(), actual.size() - paired, Move::actual_only);
  moves.insert(moves.end(), equal_at_end, Move::both);
  return moves;
}

}  // namespace

std::string_view name_of(Agreement agreement) {
  if (agreement == Agreement::equal) return "equal";
  return agreement == Agreement::close ? "close" : "different";
}

std::string Row::text() const {
  std::string text;
  for (const Piece& piece : pieces) text += piece.text;
  return text;
}

std::size_t Comparison::numbers(Agreement agreement) const {
  std::size_t count = 0;
  for (const RowPair& row : rows) {
    count += std::count_if(row.words.begin(), row.words.end(), [&](const WordPair& pair) {
      return pair.is_number && pair.agreement == agreement;
    });
  }
  return count;
}

std::size_t Comparison::different_rows() const {
  return std::count_if(rows.begin(), rows.end(),
                       [](const RowPair& row) { return row.agreement == Agreement::different; });
}

Comparison compare_printouts(std::string_view expected, std::string_view actual,
                             Tolerance tolerance) {
  std::map<std::string, std::size_t> keys;
  const std::vector<PrintedLine> wanted = printed_lines(expected, keys);
  const std::vector<PrintedLine> got = printed_lines(actual, keys);
  const PrintedLine none;
  Comparison comparison;
  std::size_t i = 0;
  std::size_t j = 0;
  for (const Move move : align_lines(wanted, got)) {
    const PrintedLine& expected_line = move == Move::actual_only ? none : wanted[i++];
    const PrintedLine& actual_line = move == Move::expected_only ? none : got[j++];
    comparison.rows.push_back(compare_lines(expected_line, actual_line, tolerance));
  }
  return comparison;
}

long double number_value(std::string_view number) {
  std::string in_c;
  for (const char c : number) {
    if (c != ' ') in_c += c == '\'' ? 'e' : c;
  }
  return std::strtold(in_c.c_str(), nullptr);
}

}  // namespace rc4000::verify
