// `1,234` is a little over one in Denmark, and over a thousand in England. So the whole matrix is
// read by each convention in turn. Nearly always some entry, such as `0,5` or `1.25`, rules out all
// but one of them. If two are left and they give different values, the file is ambiguous.
#include "tools/eigen/read/entries.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/text/escape.hpp"

namespace rc4000::eigen {
namespace {

struct Convention {
  char decimal_mark;
  std::string_view thousands_marks;
};
constexpr Convention decimal_point{'.', ", "};  // 1,234.5, and Algol's 1.5'-3
constexpr Convention decimal_comma{',', ". "};  // 1.234,5
constexpr Convention swiss{'.', "'"};           // 1'234.5

constexpr std::size_t longest_number = 1000;

bool holds(std::string_view text, char c) {
  return text.find(c) != std::string_view::npos;
}

std::size_t leading_digits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// Takes the digits before the decimal mark from `text`, and leaves out any thousands marks. Such a
/// mark has one to three digits before it, not starting with 0, and exactly three after it.
std::string take_whole_part(std::string_view& text, Convention convention) {
  std::string digits(text.substr(0, leading_digits(text)));
  text.remove_prefix(digits.size());
  if (digits.empty() || digits.size() > 3 || digits.front() == '0' || text.empty()) return digits;
  const char mark = text.front();
  const bool has_exponent = text.find_first_of("eEdD") != std::string_view::npos;
  if (has_exponent || !holds(convention.thousands_marks, mark)) return digits;
  while (text.starts_with(mark) && leading_digits(text.substr(1)) == 3) {
    digits += text.substr(1, 3);
    text.remove_prefix(4);
  }
  return digits;
}

Decimal without_outer_zeros(Decimal number) {
  const std::size_t first = number.digits.find_first_not_of('0');
  if (first == std::string::npos) return {};
  const std::size_t end = number.digits.find_last_not_of('0') + 1;
  number.exponent += static_cast<std::int64_t>(number.digits.size() - end);
  number.digits = number.digits.substr(first, end - first);
  return number;
}

/// Respells the cell as C would write it, and then reads that.
std::optional<Decimal> read_number(std::string_view cell, Convention convention) {
  if (cell.size() > longest_number) return std::nullopt;
  const bool is_percentage = cell.ends_with('%');
  if (is_percentage) cell = without_blanks(cell.substr(0, cell.size() - 1));

  std::string respelled;
  if (cell.starts_with('-')) respelled = "-";
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  // Algol's '10 is 1e10, but to a spreadsheet it is 10 kept as text. A second sign is wrong too.
  if (cell.empty() || holds("'+-", cell.front())) return std::nullopt;
  // `1.` and `.5` are numbers, but a comma at either end is a separator.
  if (cell.front() == ',' || cell.back() == ',') return std::nullopt;
  respelled += take_whole_part(cell, convention);
  for (const char c : cell) {
    if (c == convention.decimal_mark) {
      respelled += '.';
    } else if (holds(convention.thousands_marks, c)) {
      return std::nullopt;
    } else {
      respelled += c == 'd' || c == 'D' ? 'e' : c;  // Fortran writes 1.5D-3.
    }
  }

  std::optional<Decimal> number = parse_decimal(respelled);
  if (!number) return std::nullopt;
  if (is_percentage) number->exponent -= 2;
  return without_outer_zeros(std::move(*number));
}

/// Whether it is one of the words that programs write for a value that is missing or infinite.
bool is_missing_value(std::string_view cell) {
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  // Sodium and its like may be labels, so case counts.
  constexpr std::string_view words[] = {"nan",  "NaN",  "NAN",  "NA",       "N/A",     "n/a",
                                        "<NA>", "null", "NULL", "None",     "inf",     "Inf",
                                        "INF",  "∞",    "NaT",  "Infinity", "infinity"};
  return std::find(std::begin(words), std::end(words), cell) != std::end(words);
}

/// Such as `1+2j` or `(1.5-0.5i)`.
bool is_complex(std::string_view cell) {
  if (cell.ends_with(')')) cell.remove_suffix(1);
  return has_digit(cell) && (cell.ends_with('i') || cell.ends_with('j')) &&
         cell.find_first_not_of("0123456789.+-eE( ") == cell.size() - 1;
}

bool has_letter(std::string_view cell) {
  return std::any_of(cell.begin(), cell.end(), [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c & 0x80) != 0;
  });
}

/// The entries by one convention, as far as they can be read by it.
std::vector<Decimal> read_by(const Grid& grid, Convention convention) {
  std::vector<Decimal> entries;
  for (const Cell& cell : grid.cells) {
    std::optional<Decimal> number = read_number(cell.text, convention);
    if (!number) break;
    entries.push_back(std::move(*number));
  }
  return entries;
}

/// The first cell that has this mark in it, or null.
const Cell* first_with(const Grid& grid, char mark) {
  const auto found = std::find_if(grid.cells.begin(), grid.cells.end(),
                                  [mark](const Cell& cell) { return holds(cell.text, mark); });
  return found == grid.cells.end() ? nullptr : &*found;
}

std::string place_in(const Grid& grid, std::size_t index) {
  return name_of_place(index / grid.order, index % grid.order);
}

[[noreturn]] void refuse_ambiguous(const Text& text, const Grid& grid, const Cell& cell,
                                   std::string_view other_meaning) {
  text.refuse(cell.position(),
              fmt::format("{} is ambiguous: the mark in {} may part thousands or start {}",
                          place_in(grid, static_cast<std::size_t>(&cell - grid.cells.data())),
                          in_quotes(cell.text), other_meaning),
              "save the numbers without thousands marks, and not all with three decimals");
}

/// Every mark in the matrix has three digits after it, so it fits both a decimal point and a
/// decimal comma. Semicolons between the cells are evidence, because spreadsheets use them where
/// the comma is the decimal mark.
bool settles_on_decimal_comma(const Text& text, const Grid& grid) {
  const Cell* with_comma = first_with(grid, ',');
  const Cell* with_point = first_with(grid, '.');
  const bool has_semicolons = grid.separator == ';';
  if (with_comma != nullptr) {
    if (!has_semicolons || with_point != nullptr) {
      refuse_ambiguous(text, grid, *with_comma, "the decimals");
    }
    text.note(with_comma->position(),
              fmt::format("the comma in {} is read as a decimal comma, since semicolons part the "
                          "cells",
                          in_quotes(with_comma->text)));
    return true;
  }
  if (with_point != nullptr && has_semicolons) {
    // A program that writes three decimals writes them everywhere. `1.250;500` is another matter.
    const bool all_have_points =
        std::all_of(grid.cells.begin(), grid.cells.end(),
                    [](const Cell& cell) { return holds(cell.text, '.'); });
    if (!all_have_points) refuse_ambiguous(text, grid, *with_point, "the decimals");
    text.note(with_point->position(),
              fmt::format("the point in {} is read as a decimal point, since every entry has one",
                          in_quotes(with_point->text)));
  }
  return false;
}

/// If no convention fits all the cells, the fault is put where the best of them stops.
std::vector<Decimal> read_by_the_convention_that_fits(const Text& text, const Grid& grid) {
  const std::size_t all = grid.cells.size();
  std::vector<Decimal> by_point = read_by(grid, decimal_point);
  std::vector<Decimal> by_comma = read_by(grid, decimal_comma);
  std::size_t furthest = std::max(by_point.size(), by_comma.size());

  if (const Cell* with_apostrophe = first_with(grid, '\'')) {
    std::vector<Decimal> by_swiss = read_by(grid, swiss);
    if (by_swiss.size() == all && furthest == all) {
      refuse_ambiguous(text, grid, *with_apostrophe, "an Algol exponent");
    }
    if (by_swiss.size() == all) return by_swiss;
    furthest = std::max(furthest, by_swiss.size());
  }

  if (furthest < all) refuse_entry(text, grid.cells[furthest], place_in(grid, furthest));
  if (by_point.size() < all) return by_comma;
  if (by_comma.size() == all && settles_on_decimal_comma(text, grid)) return by_comma;
  return by_point;
}

}  // namespace

bool is_error_value(std::string_view cell) {
  if (cell.starts_with("Err:")) return true;  // LibreOffice
  if (!cell.starts_with('#') || cell.size() < 3) return false;
  if (cell.find_first_of("abcdefghijklmnopqrstuvwxyz ") != std::string_view::npos) return false;
  return cell.ends_with('!') || cell.ends_with('?') || holds(cell, '/') || cell == "#NV";
}

std::optional<Decimal> plain_number(std::string_view cell) {
  return read_number(cell, {'.', ""});
}

Content content_of(std::string_view cell) {
  if (cell.empty()) return Content::empty;
  for (const Convention convention : {decimal_point, decimal_comma, swiss}) {
    if (read_number(cell, convention)) return Content::number;
  }
  // R labels its rows `[1,]` and its columns `[,1]`.
  if (cell.starts_with("[,") || cell.ends_with(",]")) return Content::word;
  const bool is_faulty =
      !has_letter(cell) || is_error_value(cell) || is_missing_value(cell) || is_complex(cell);
  return is_faulty ? Content::faulty : Content::word;
}

bool is_in_range(const Decimal& number) {
  const std::int64_t magnitude = magnitude_of(number);
  return number.digits.empty() || (magnitude > -greatest_power && magnitude <= greatest_power);
}

// Picks the cause and the hint by what the cell looks like. A cell that is a number by itself comes
// here only if its decimal mark disagrees with the rest of the matrix.
void refuse_entry(const Text& text, const Cell& cell, const std::string& place) {
  const std::string_view written = cell.text;
  if (written.empty()) {
    text.refuse(cell.position(), place + " is empty",
                "write 0 for zero; only a whole triangle may be left empty");
  }
  std::string_view cause = "is not a number";
  std::string hint;
  if (content_of(written) == Content::number) {
    cause = "has another decimal mark than the entries before it";
  } else if (is_error_value(written)) {
    cause = "is a spreadsheet's error value";
    hint = "mend the formula, and save the sheet again";
  } else if (is_complex(written)) {
    cause = "is complex";
    hint = "householder takes only real matrices";
  } else if (written == "..." || written == "..") {
    cause = "stands for entries that were left out";
    hint = "save the whole matrix, as numpy.savetxt and pandas' to_csv do";
  } else if (written.starts_with('(') &&
             content_of(written.substr(1, written.size() - 2)) == Content::number) {
    hint = "if the brackets mean that it is negative, write a minus sign";
  } else if (holds(written, '/') && !has_letter(written)) {
    hint = "write a fraction with decimals";
  }
  text.refuse(cell.position(),
              fmt::format("{} holds {}, which {}", place, in_quotes(written), cause), hint);
}

std::vector<Decimal> read_entries(const Text& text, const Grid& grid) {
  std::vector<Decimal> entries = read_by_the_convention_that_fits(text, grid);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i].digits.empty()) continue;
    entries[i].exponent += grid.common_power;
    if (is_in_range(entries[i])) continue;
    text.refuse(
        grid.cells[i].position(),
        fmt::format("{} holds {}, which is beyond the machine's range", place_in(grid, i),
                    in_quotes(grid.cells[i].text)),
        fmt::format("an entry is 0, or has a size from 1e-{0} up to 1e{0}", greatest_power));
  }
  if (const Cell* percentage = first_with(grid, '%')) {
    text.note(percentage->position(), "percentages are read as hundredths, so 50% is 0.5");
  }
  return entries;
}

}  // namespace rc4000::eigen
