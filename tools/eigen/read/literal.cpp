// A matrix in brackets. Either each row has brackets of its own and may run over several lines, or
// there is one pair, and a row ends at a semicolon or at the end of a line:
//
//     array([[ 2., -1.],          A = [2 -1; -1 2];
//            [-1.,  2.]])
//
// Only a name may stand around the brackets. Anything else, as in `2*[1 0; 0 1]`, would make it
// another matrix than the one that is read here.
#include <algorithm>
#include <utility>

#include "emu/text/escape.hpp"
#include "tools/eigen/read/entries.hpp"
#include "tools/eigen/read/formats.hpp"
#include "tools/eigen/read/rows.hpp"

namespace rc4000::eigen {
namespace {

/// Where the literal starts in this line, if it does: at a bracket that is followed by a number, by
/// another bracket or by nothing. What stands before it must end as `A =` or `array(` does.
std::optional<std::size_t> start_of_literal(std::string_view line) {
  // Skip a prompt such as `Out[3]:`.
  const std::size_t prompt = line.find("]:");
  const std::size_t bracket =
      line.find_first_of("[{", prompt == std::string_view::npos ? 0 : prompt);
  if (bracket == std::string_view::npos) return std::nullopt;

  const std::string_view after = without_blanks(line.substr(bracket + 1));
  const std::string_view first = after.substr(0, after.find_first_of(" \t,;]}"));
  const bool starts_with_entry = content_of(first) == Content::number ||
                                 content_of(first) == Content::faulty || after.starts_with('[');
  if (!after.empty() && !starts_with_entry) return std::nullopt;
  // Neither R's label `[1,]` nor pandas' footer `[3 rows x 3 columns]` is a matrix.
  const std::string_view next = after.substr(first.size());
  if (next.starts_with(",]") || next.starts_with(" rows")) return std::nullopt;

  const std::string_view before = without_blanks(line.substr(0, bracket));
  const bool may_start =
      before.empty() || std::string_view("=:(*-").find(before.back()) != std::string_view::npos;
  return may_start ? std::optional(bracket) : std::nullopt;
}

[[noreturn]] void refuse_expression(const Text& text, const Cell& cell) {
  text.refuse(cell.position(),
              in_quotes(cell.text) + " stands outside the brackets, and might change the matrix",
              "give only the numbers of one matrix");
}

/// Accepts `A =`, `Out[3]:`, `np.array(` and the like.
void check_opening(const Text& text, const Line& line, std::size_t bracket) {
  std::string_view before = std::string_view(line.text).substr(0, bracket);
  before = without_blanks(before.substr(before.find_last_of("=:") + 1));
  if (before.empty()) return;
  const std::string call = in_lower_case(before);
  const bool is_one_name =
      call.find_first_not_of("abcdefghijklmnopqrstuvwxyz._") == call.size() - 1;
  if (is_one_name &&
      (call.ends_with("array(") || call.ends_with("matrix(") || call.ends_with("tensor("))) {
    return;
  }
  refuse_expression(text, {before, &line});
}

/// Follows the depth of the brackets, and collects the cells between them into rows.
class LiteralReader {
 public:
  explicit LiteralReader(const Text& text) : text_(text) {}

  /// Reads the line from this place on.
  void read(const Line& line, std::size_t from) {
    std::string_view rest = without_blanks(std::string_view(line.text).substr(from));
    const bool is_continued = depth_ <= 1 && rest.ends_with("...") && rest.size() > 3;
    if (is_continued) rest.remove_suffix(3);
    while (!rest.empty() && !starts_comment(rest)) {
      const std::size_t length = std::max<std::size_t>(rest.find_first_of(" \t,;[]{}()"), 1);
      Cell token{rest.substr(0, length), &line};
      // Inside the brackets, `(1.25)` is one cell.
      if (depth_ > 0 && token.text == "(") token.text = rest.substr(0, rest.find_first_of(" ,;]"));
      take(token);
      rest = without_blanks(rest.substr(token.text.size()));
    }
    if (depth_ <= 1 && !is_continued) end_row();
  }

  Rows finish() {
    if (depth_ > 0) text_.refuse(opening_.position(), "this bracket is never closed");
    if (rows_.empty()) text_.refuse(opening_.position(), "the matrix is empty");
    return std::move(rows_);
  }

 private:
  static bool starts_comment(std::string_view rest) {
    if (rest.starts_with('#')) return !is_error_value(rest.substr(0, rest.find_first_of(" ,;]")));
    return rest.starts_with('%');
  }

  void take(const Cell& token) {
    const std::string_view sign = token.text;
    if (sign == "[" || sign == "{") {
      if (depth_++ == 0) opening_ = token;
      end_row();
    } else if (depth_ == 0) {
      const bool is_harmless =
          sign == ")" || sign == ";" || sign == "," || sign == "'" || sign.starts_with("dtype=");
      if (!is_harmless) refuse_expression(text_, token);
    } else if (sign == "]" || sign == "}") {
      --depth_;
      end_row();
    } else if (sign == ";") {
      end_row();
    } else if (sign != ",") {
      cells_.push_back(token);
      text_.check_count(++count_);
    }
  }

  void end_row() {
    if (!cells_.empty()) rows_.push_back(row_of(std::exchange(cells_, {})));
  }

  const Text& text_;
  Rows rows_;
  std::vector<Cell> cells_;  ///< Of the row that is being read.
  std::size_t count_ = 0;
  int depth_ = 0;
  Cell opening_;
};

}  // namespace

// Looks for the first bracket among the lines at the top, and reads all that comes after it.
std::optional<Grid> read_literal(const Text& text) {
  std::optional<LiteralReader> reader;
  const Line* title = nullptr;
  for (const Line& line : text.lines()) {
    if (line.text.starts_with("```")) continue;  // Markdown's fence around a block.
    if (reader) {
      reader->read(line, 0);
    } else if (line.is_comment()) {
      continue;
    } else if (const std::optional<std::size_t> bracket = start_of_literal(line.text)) {
      check_opening(text, line, *bracket);
      if (title != nullptr)
        text.note(title->position(), "the text before the brackets is passed over");
      reader.emplace(text).read(line, *bracket);
    } else {
      // A line that starts with a number is a row, and then the file is a table.
      const std::string_view written = without_blanks(line.text);
      if (content_of(written.substr(0, written.find_first_of(" \t,;"))) == Content::number) {
        return std::nullopt;
      }
      if (title == nullptr) title = &line;
    }
  }
  if (!reader) return std::nullopt;
  return arrange(text, reader->finish());
}

}  // namespace rc4000::eigen
