// A matrix with one row to a line. Much else may stand around the numbers:
//
//     Stiffness, 3 springs       headings
//     3                          the order
//     ,x1,x2,x3                  a header, of words or of numbers that count up
//     x1,2,-1,0                  the rows, each perhaps with a label or an index
//     x2,-1,2,-1
//     x3,0,-1,1
//     Source: our own tests      a footer
//
// The danger is to pass over a part of the matrix, for what is left may be a good matrix too. So a
// number is only passed over if the matrix is whole without it and cannot be whole with it, and a
// note tells of all that is passed over.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/text/escape.hpp"
#include "tools/eigen/read/entries.hpp"
#include "tools/eigen/read/formats.hpp"
#include "tools/eigen/read/labels.hpp"
#include "tools/eigen/read/rows.hpp"
#include "tools/eigen/read/separator.hpp"

namespace rc4000::eigen {
namespace {

/// A line of the table, with a count of what it holds. A value is a number or a faulty one.
struct TableLine {
  Row row;  ///< Its entries run from the first value to the last cell that is not empty.
  std::size_t labels = 0;  ///< Words before the first value.
  std::size_t values = 0;
  std::size_t later_words = 0;
};

/// Counts what the cells hold, and finds where the entries begin and end.
TableLine classify(std::vector<Cell> cells, char separator) {
  TableLine line{{std::move(cells)}};
  Row& row = line.row;
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    const Content content = content_of(row.cells[i].text);
    if (content == Content::empty) continue;
    row.end = i + 1;
    if (content != Content::word) {
      if (line.values++ == 0) row.begin = i;
    } else if (line.values == 0) {
      ++line.labels;
    } else {
      ++line.later_words;
    }
  }
  // Between spaces, `New York` is two cells and `Oslo` one. Only the first word of a label is
  // kept, so that the entries of all the rows start at the same cell.
  if (separator == ' ' && line.values > 0 && row.begin > 1) {
    row.cells.erase(row.cells.begin() + 1,
                    row.cells.begin() + static_cast<std::ptrdiff_t>(row.begin));
    row.end -= row.begin - 1;
    row.begin = 1;
  }
  return line;
}

/// A line that is only drawn, such as Markdown's `|---|---|` or its fence around a block.
bool is_ruling(std::string_view line) {
  if (line.starts_with("```")) return true;
  return line.find_first_not_of("-=+|: \t") == std::string_view::npos &&
         (line.find("---") != std::string_view::npos || line.find("===") != std::string_view::npos);
}

/// Whether it is the first line of the 1970 test program's data: `n, m1, m2, eps1`.
bool is_1970_parameters(const Text& text, const Line& line) {
  const std::vector<Cell> cells = text.split(line, ',');
  return cells.size() == 4 && whole_number(cells[0].text) && whole_number(cells[1].text) &&
         whole_number(cells[2].text) &&
         (cells[3].text.starts_with("'-") || cells[3].text.starts_with("-'-"));
}

/// The power of ten in MATLAB's line `1.0e+03 *`, or in `Common scale factor is 1000`.
std::optional<int> common_power_in(const Text& text, const Line& line) {
  std::string_view factor = without_blanks(line.text);
  if (factor.starts_with("Common scale factor")) {
    factor = factor.substr(factor.rfind(' ') + 1);
  } else if (factor.ends_with('*') &&
             plain_number(without_blanks(factor.substr(0, factor.size() - 1)))) {
    factor = without_blanks(factor.substr(0, factor.size() - 1));
  } else {
    return std::nullopt;
  }
  const std::optional<Decimal> number = plain_number(factor);
  if (!number || number->digits != "1" || number->negative || !is_in_range(*number)) {
    text.refuse(line.position(), "a common factor must be a power of ten");
  }
  text.note(line.position(), fmt::format("every entry is taken times {}", factor));
  return static_cast<int>(number->exponent);
}

class TableReader {
 public:
  explicit TableReader(const Text& text) : text_(text) {}

  /// Takes away all that stands around the entries, step by step, and arranges what is left.
  Grid read() {
    split_lines();
    sort_lines();
    take_order();
    Rows rows = join_blocks();
    const bool has_names = !headings_.empty() && headings_.back()->values == 0;
    const bool had_index = drop_counting_labels(text_, rows, has_names);
    if (!had_index) check_neighbours(rows);
    if (!order_ && rows.size() == 1 && is_order(rows[0]) && !footer_.empty()) {
      text_.refuse(rows[0][0].position(),
                   "this looks like the order of the matrix, but no row of numbers follows");
    }
    if (order_) rows = rows_of_order(text_, *order_, std::move(rows));

    note_passed_over(headings_, "a heading");
    note_passed_over(footer_, "a footer");
    if (is_labelled_) text_.note({}, "the words that start the rows are passed over as labels");
    Grid grid = arrange(text_, rows);
    if (is_labelled_ && shape_of(rows) != Shape::square) {
      check_diagonal_by_labels(text_, rows, nearest_text());
    }
    grid.common_power = common_power_.value_or(0);
    grid.separator = separator_;
    return grid;
  }

 private:
  using Lines = std::vector<const TableLine*>;

  /// Obeys the lines that tell how to read the rest, and cuts the rest into cells.
  void split_lines() {
    std::vector<const Line*> kept;
    std::optional<char> declared;
    for (const Line& line : text_.lines()) {
      if (line.is_comment() || is_ruling(line.text)) continue;
      if (kept.empty() && declared_separator(line)) {
        declared = declared_separator(line);
      } else if (kept.empty() && is_1970_parameters(text_, line)) {
        text_.note(line.position(), "the 1970 test program's n, m1, m2 and eps1 are passed over");
      } else if (const std::optional<int> power = common_power_in(text_, line)) {
        if (common_power_) text_.refuse(line.position(), "this is a second common factor");
        common_power_ = power;
      } else {
        kept.push_back(&line);
      }
    }

    separator_ = declared ? *declared : find_separator(text_, kept);
    std::size_t cells = 0;
    for (const Line* line : kept) {
      TableLine split = classify(text_.split(*line, separator_), separator_);
      text_.check_count(cells += split.row.cells.size());
      if (split.row.end > 0) lines_.push_back(std::move(split));
    }
  }

  /// Whether the line is a title, a header or the like, and not a row.
  [[nodiscard]] bool is_text(const TableLine& line) const {
    if (line.values == 0 || (line.labels > 0 && !is_labelled_)) return true;
    return line.later_words > 0 && line.labels + line.later_words >= line.values;
  }

  /// Sorts the lines into headings, blocks of rows with text between them, and a footer.
  void sort_lines() {
    const auto count_rows = [this](bool with_label) {
      return std::count_if(lines_.begin(), lines_.end(), [with_label](const TableLine& line) {
        return line.values > 2 * line.later_words && (line.labels > 0) == with_label;
      });
    };
    is_labelled_ = count_rows(true) > count_rows(false);

    for (std::size_t i = 0; i < lines_.size(); ++i) {
      const TableLine& line = lines_[i];
      // `Table 1` looks like a row with a label, and `3` like a row, unless a header comes next.
      const bool before_header = blocks_.empty() && i + 2 < lines_.size() && is_text(lines_[i + 1]);
      if (is_text(line) || (before_header && line.labels > 0 && line.values == 1)) {
        (blocks_.empty() ? headings_ : footer_).push_back(&line);
      } else if (before_header && !order_ && is_order(line.row)) {
        order_ = line.row[0];
      } else {
        if (!footer_.empty()) between_.push_back(footer_.front());
        if (blocks_.empty() || !footer_.empty()) blocks_.emplace_back();
        footer_.clear();
        blocks_.back().push_back(line.row);
      }
    }
    if (blocks_.empty()) refuse_for_lack_of_rows();
  }

  [[noreturn]] void refuse_for_lack_of_rows() const {
    for (const TableLine& line : lines_) {
      for (const Cell& cell : line.row.cells) {
        if (has_digit(cell.text) && content_of(cell.text) != Content::number) {
          text_.refuse(cell.position(),
                       fmt::format("the file has no row of numbers; {} is not a number",
                                   in_quotes(cell.text)));
        }
      }
    }
    text_.refuse({}, "the file has no row of numbers");
  }

  /// `3`, or `3 3` for the rows and the columns.
  static bool is_order(const Row& row) {
    return whole_number(row[0].text) &&
           (row.size() == 1 || (row.size() == 2 && row[0].text == row[1].text));
  }

  /// A first row such as `3` is the order, unless it starts a lower triangle. `2 2` is the size,
  /// unless it is the first of two rows. Neither has a label.
  void take_order() {
    Rows& rows = blocks_.front();
    if (order_ || rows.size() < 2 || !is_order(rows[0])) return;
    if (is_labelled_ && rows[0].begin > 0) return;
    if (rows[0].size() == 2 && rows.size() == 2 && rows[1].size() <= 2) return;
    // `1 1` may also be the index and the entry that start a lower triangle.
    if (rows[0].size() == 2 && rows[1].size() == 3 && rows.back().size() == rows.size() + 1) return;
    if (shape_of(rows) == Shape::lower && (rows.size() == 2 || rows[2].size() == 3)) return;
    order_ = rows[0][0];
    rows.erase(rows.begin());
  }

  /// A console shows a wide matrix in blocks, with lines such as `Columns 7 through 9` between.
  Rows join_blocks() {
    Rows rows = std::move(blocks_.front());
    if (between_.empty()) return rows;
    bool fits = true;
    for (std::size_t b = 1; fits && b < blocks_.size(); ++b) {
      fits = blocks_[b].size() == rows.size();
      for (std::size_t i = 0; fits && i < rows.size(); ++i) {
        const Row& more = blocks_[b][i];
        rows[i].cells.resize(rows[i].end);
        for (std::size_t j = 0; j < more.size(); ++j) rows[i].cells.push_back(more[j]);
        rows[i].end = rows[i].cells.size();
      }
    }
    if (fits && rows.front().size() == rows.size()) {
      text_.note({}, fmt::format("{} blocks of columns are put side by side", blocks_.size()));
      return rows;
    }
    const TableLine& line = *between_.front();
    if (line.values > 0) refuse_as_row(line, rows.size());
    text_.refuse(line.row.line().position(), "this text stands between rows of numbers",
                 "the file must hold one matrix only");
  }

  /// Refuses a line that was taken for text, but is a row with a bad cell in it.
  void refuse_as_row(const TableLine& line, std::size_t index) const {
    std::size_t column = 0;
    for (std::size_t i = is_labelled_ ? line.row.begin : 0; i < line.row.end; ++i) {
      const Cell& cell = line.row.cells[i];
      if (cell.text.empty()) continue;
      if (content_of(cell.text) != Content::number) {
        refuse_entry(text_, cell, name_of_place(index, column));
      }
      ++column;
    }
  }

  /// A triangle that loses its longest row is still a triangle. So unless the rows make a whole
  /// square, the text next to them must not have the length of such a row and a value in it.
  void check_neighbours(const Rows& rows) const {
    const std::size_t order = rows.size();
    if (order > 1 && rows.front().size() == order && rows.back().size() == order) return;
    const auto check = [&](const TableLine& line, std::size_t index) {
      const std::size_t length = line.values + line.later_words + (is_labelled_ ? 0 : line.labels);
      if (line.values > 0 && length == order + 1) refuse_as_row(line, index);
    };
    if (!headings_.empty() && rows.front().size() >= order) {
      // A stated order shows whether a row is missing, and that row would stand below it.
      const TableLine& heading = *headings_.back();
      const bool may_be_row = !order_ || (whole_number(order_->text) == order + 1 &&
                                          order_->line->number < heading.row.line().number);
      if (may_be_row) check(heading, 0);
    }
    if (!footer_.empty() && rows.back().size() >= order) check(*footer_.front(), order);
  }

  /// The two lines of text above the rows and the one below them, as far as there are any.
  [[nodiscard]] Rows nearest_text() const {
    Rows nearest;
    if (headings_.size() > 1) nearest.push_back(headings_[headings_.size() - 2]->row);
    if (!headings_.empty()) nearest.push_back(headings_.back()->row);
    if (!footer_.empty()) nearest.push_back(footer_.front()->row);
    return nearest;
  }

  void note_passed_over(const Lines& lines, std::string_view what) const {
    if (lines.empty()) return;
    const Line& first = lines.front()->row.line();
    std::string more;
    if (lines.size() > 1) {
      more = fmt::format(", and so is the text up to line {}", lines.back()->row.line().number);
    }
    text_.note(first.position(), fmt::format("{} is passed over as {}{}",
                                             in_quotes(without_blanks(first.text)), what, more));
  }

  const Text& text_;
  char separator_ = ' ';
  std::optional<int> common_power_;
  std::vector<TableLine> lines_;
  bool is_labelled_ = false;  ///< Most of the rows start with a word.
  std::optional<Cell> order_;
  Lines headings_;
  std::vector<Rows> blocks_;
  Lines between_;  ///< The first line of the text after each block but the last.
  Lines footer_;
};

}  // namespace

Grid read_table(const Text& text) {
  return TableReader(text).read();
}

}  // namespace rc4000::eigen
