#include "tools/job/data_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "algol/scan/spellings.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::job {
namespace {

constexpr std::string_view number_characters = "0123456789+-.'";
constexpr std::string_view number_characters_and_comma = "0123456789+-.',";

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

}  // namespace

DataText::DataText(const Source& source) : source_(source), text_(source.text) {
  // Plain text is in the machine's code already, and so need not be copied.
  const auto is_plain = [](char c) { return c > 0 && c != iso::end_of_medium && !read_ignores(c); };
  if (!std::all_of(text_.begin(), text_.end(), is_plain)) {
    converted_.reserve(text_.size());
    IsoReader reader = read_source();
    for (auto c = reader.next(); c && c->code != iso::end_of_medium; c = reader.next()) {
      if (!read_ignores(c->code)) converted_ += static_cast<char>(c->code);
    }
    text_ = converted_;
  }
  for (auto begin = text_.find_first_of(digit_characters); begin != std::string::npos;) {
    const auto word = comma_word(begin);
    const auto end = skip(begin, number_characters_and_comma);
    if (word.find(',') != std::string_view::npos && !as_one_number(word)) comma_lists_ = true;
    if (at(skip(end, " \t")) == ';') semicolon_lists_ = true;
    begin = text_.find_first_of(digit_characters, end);
  }
}

Position DataText::position(std::size_t index) const {
  IsoReader reader = read_source();
  while (const std::optional<IsoCharacter> c = reader.next()) {
    if (!read_ignores(c->code) && index-- == 0) return c->position;
  }
  return {};
}

Position DataText::end_position() const {
  const auto last = text_.find_last_not_of(" \t\n\f");
  if (last == std::string::npos) return {};
  const Position place = position(last);
  return {place.line, place.column + 1};
}

std::pair<std::size_t, std::size_t> DataText::number_before(std::size_t passed) const {
  std::size_t end = std::min(passed, text_.size());
  if (end > 0 && !is_one_of(end - 1, number_characters)) --end;
  return {skip_back(end, number_characters), end};
}

std::string_view DataText::part(std::size_t begin, std::size_t end) const {
  return text_.substr(begin, end - begin);
}

std::optional<Misreading> DataText::foreign_exponent(std::size_t begin, std::size_t end) const {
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

std::optional<Misreading> DataText::formula(std::size_t begin, std::size_t end) const {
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

std::optional<std::pair<std::size_t, Misreading>> DataText::skipped_value(std::size_t begin) const {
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

// `1,5` may be one number with a decimal comma, or a list of two. It counts as one only on some
// evidence: the lists are made with semicolons, blanks part it from other numbers, it is in quotes,
// or its second part starts with a zero that no number of its own would have.
std::optional<Misreading> DataText::inner_comma(std::size_t begin, std::size_t end) const {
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

std::pair<std::string, std::size_t> DataText::foreign_exponent_at(std::size_t index) const {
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

char DataText::at(std::size_t index) const {
  return index < text_.size() ? text_[index] : '\n';
}

bool DataText::is_one_of(std::size_t index, std::string_view set) const {
  return set.find(at(index)) != std::string_view::npos;
}

bool DataText::is_letter(std::size_t index) const {
  return (at(index) >= 'A' && at(index) <= ']') || (at(index) >= 'a' && at(index) <= '}');
}

std::size_t DataText::skip(std::size_t index, std::string_view set) const {
  while (is_one_of(index, set)) ++index;
  return index;
}

std::size_t DataText::skip_back(std::size_t index, std::string_view set) const {
  while (index > 0 && is_one_of(index - 1, set)) --index;
  return index;
}

std::string_view DataText::comma_word(std::size_t begin) const {
  return part(begin, std::max(begin, skip_back(skip(begin, number_characters_and_comma), ",")));
}

IsoReader DataText::read_source() const {
  return IsoReader(source_.text, source_.first_line, algol::reference_signs);
}

}  // namespace rc4000::job
