// All that is skipped: the heading before the program, the three kinds of comment, and the text
// after an `end`.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "algol/scan/scanner.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/typos.hpp"

namespace rc4000::algol {
namespace {

bool opens_unit(std::string_view word) {
  return word == "begin" || word == "external";
}

bool is_output_or_input(std::string_view word) {
  constexpr auto names = std::to_array<std::string_view>(
      {"write", "read", "outchar", "readchar", "repeatchar", "readstring", "setposition"});
  return std::find(names.begin(), names.end(), word) != names.end();
}

}  // namespace

/// Moves to the first `begin` or `external`, or to the labels in front of that `begin`.
void Scanner::skip_heading() {
  bool after_labels = false;
  Index labels = 0;
  bool labels_start_line = false;
  std::optional<Index> foreign_begin;
  std::optional<Index> declaration;
  bool after_semicolon = false;
  bool notes_close = true;
  Index comments_from = 0;
  Index i = text_.skip_blanks(0);
  for (; text_[i] != Text::end; i = text_.skip_blanks(i)) {
    if (notes_close && text_.holds(i, "<*")) {
      const Index stop = text_.find(i + 2, "*>");
      notes_close = text_[stop] != Text::end;
      i = notes_close ? stop + 2 : i + 2;
      continue;
    }
    const Text::Word word = text_.word(i);
    if (is_foreign_begin(i, word)) {
      foreign_begin = i;
      break;
    }
    if (opens_unit(word.codes)) {
      // "A test of write:" on a line of its own is a title.
      const bool labelled =
          after_labels && word.codes == "begin" &&
          (labels_start_line || text_.position(labels).line == text_.position(i).line);
      at_ = labelled ? labels : i;
      if (declaration && after_semicolon && word.codes == "begin") {
        reporter_.warning(
            text_.position(*declaration),
            "this looks like a declaration, but all before the first 'begin' is skipped",
            "move it after the program's 'begin', or put a procedure between 'external' and 'end'");
      }
      return;
    }
    if (!foreign_begin && in_small_letters(word.codes) == "begin") foreign_begin = i;
    if (word.codes == "comment" && i >= comments_from) {
      comments_from = text_.find(i, ";");
      if (is_comment_in_heading(word.after, comments_from)) {
        i = comments_from + 1;
        continue;
      }
    }
    if (!declaration && starts_declaration(i, word)) declaration = i;
    after_semicolon = text_[i] == ';';
    const Index colon = text_.skip_blanks(word.after);
    if (Text::is_letter(text_[i]) && text_[colon] == ':' && !keyword(word.codes)) {
      if (!after_labels || (text_.starts_line(i) && !labels_start_line)) {
        after_labels = true;
        labels = i;
        labels_start_line = text_.starts_line(i);
      }
      i = colon + 1;
    } else {
      after_labels = false;
      i = std::max(word.after, i + 1);
    }
  }
  if (foreign_begin) {
    report_foreign_keyword(*foreign_begin, text_.word(*foreign_begin).codes);
  } else {
    reporter_.error({}, "no program here: the text has no 'begin' and no 'external'");
  }
  cut_short_ = true;
}

/// A heading may use the word "comment" without a semicolon. But if the program starts right after
/// the semicolon, a "begin" in the middle of a line before it is only a word of the comment.
bool Scanner::is_comment_in_heading(Index from, Index semicolon) {
  if (text_[semicolon] == Text::end) return false;
  const Text::Word next = text_.word(text_.skip_blanks(semicolon + 1));
  const Index after = text_.skip_blanks(next.after);
  const bool label = text_[after] == ':' && text_[after + 1] != '=';
  if (!opens_unit(next.codes) && next.codes != "comment" && !label && !text_.holds(after, "<*")) {
    return false;
  }
  for (Index i = from; i < semicolon;) {
    const Text::Word word = text_.word(i);
    if (opens_unit(word.codes) && text_.starts_line(i)) return false;
    i = std::max(word.after, i + 1);
  }
  return true;
}

/// In the heading: a line that starts as `integer i, j` or `real procedure f(x)` does.
bool Scanner::starts_declaration(Index start, const Text::Word& word) {
  const auto declares = [](const Text::Word& w) {
    const std::optional<TokenKind> kind = keyword(w.codes);
    return kind && is_declarator(*kind);
  };
  if (!declares(word) || !text_.starts_line(start)) return false;
  Text::Word name = text_.word(text_.skip_blanks(word.after));
  if (declares(name)) name = text_.word(text_.skip_blanks(name.after));
  const int next = text_[text_.skip_blanks(name.after)];
  return !name.codes.empty() && (next == ',' || next == ';' || next == '(');
}

// note = "<*" { character } "*>"
void Scanner::skip_blanks_and_notes() {
  for (at_ = text_.skip_blanks(at_); text_.holds(at_, "<*"); at_ = text_.skip_blanks(at_ + 2)) {
    const Index start = at_;
    at_ = text_.find(start + 2, "*>");
    if (text_[at_] == Text::end) {
      error(start, "this comment is never closed", "end it with *>");
      cut_short_ = true;
    }
  }
}

// comment = ( "comment" | "message" ) { character } ";"
void Scanner::comment(Index start, bool printed) {
  const Index stop = text_.find(at_, ";");
  const int next = text_[text_.skip_blanks(at_)];
  if (text_[stop] == Text::end) {
    error(start, "this comment is never closed", "a comment runs to the next ';'");
    cut_short_ = true;
  } else if (declarator_ && (next == ',' || next == ';' || next == '(' || next == ')')) {
    error(start, in_quotes(printed ? "message" : "comment") + " is a reserved word",
          "it starts a comment, so it cannot be a name");
    cut_short_ = true;
  } else if (printed) {
    std::string codes;
    for (Index i = text_.skip_blanks(at_); i < stop; ++i) {
      const int c = text_[i];
      if (!Text::is_blank(c) || c == '_') {
        codes += c == iso::unknown || c < ' ' ? '?' : static_cast<char>(c);
      } else if (!codes.ends_with(' ')) {
        codes += ' ';
      }
    }
    if (codes.ends_with(' ')) codes.pop_back();
    reporter_.note(text_.position(start), iso_to_utf8(codes));
  }
  if (!cut_short_) warn_of_swallowed_line(start, stop);
  at_ = stop + 1;
}

/// A comment that lacks its semicolon ends with the next statement. Comments hold formulas too, so
/// the last line must start as a statement does, be indented no further than the comment's first,
/// and follow words that do not announce it with a colon.
void Scanner::warn_of_swallowed_line(Index start, Index semicolon) {
  Index line_end = semicolon;
  while (line_end > at_ && text_[line_end] != '\n') --line_end;
  Index last_word = line_end;
  while (last_word >= at_ && Text::is_blank(text_[last_word])) --last_word;
  if (last_word < at_ || line_end == at_ || text_[last_word] == ':') return;

  const Index statement = text_.skip_blanks(line_end);
  Text::Word word = text_.word(statement);
  if (word.codes == "for") word = text_.word(text_.skip_blanks(word.after));
  const Index next = text_.skip_blanks(word.after);
  if (word.codes.empty() ||
      !(text_.holds(next, ":=") || (text_[next] == '(' && is_output_or_input(word.codes)))) {
    return;
  }
  Index line_start = start;
  while (line_start > 0 && text_[line_start - 1] != '\n') --line_start;
  if (text_.position(statement).column > text_.position(text_.skip_blanks(line_start)).column) {
    return;
  }
  reporter_.warning(
      text_.position(statement),
      fmt::format("this looks like a statement, but it is part of the comment in line {}",
                  text_.position(start).line),
      "end the comment with ';' before it");
}

/// Skips from an `end` to the next `;`, `end` or `else`.
void Scanner::end_comment() {
  const Index from = at_;
  std::optional<Index> suspect;
  bool first = true;
  bool describes_loop = false;  // as in `end for i:= 1 step 1 until n;`
  const int line = text_.position(from - 1).line;
  for (skip_blanks_and_notes(); text_[at_] != ';' && text_[at_] != Text::end;
       skip_blanks_and_notes()) {
    const Text::Word word = text_.word(at_);
    if (word.codes == "end" || word.codes == "else") break;
    if (is_foreign_terminator(word)) break;
    const bool on_later_line = text_.position(at_).line > line;
    if (word.codes == "for" && !on_later_line) describes_loop = true;
    if (word.codes == "do" && text_[text_.skip_blanks(word.after)] != ';') describes_loop = false;
    if (word.codes == "comment") describes_loop = true;
    if (!suspect && !describes_loop &&
        starts_statement(word, first, on_later_line && text_.starts_line(at_))) {
      suspect = at_;
    }
    at_ = std::max(word.after, at_ + 1);
    first = false;
  }
  if (suspect) {
    reporter_.warning(
        text_.position(*suspect),
        fmt::format("this looks like a statement, but it is part of the comment after the 'end' "
                    "in line {}",
                    line),
        "put ';' after that 'end': its comment runs to the next ';', 'end' or 'else'");
  }
}

/// Whether this word of an end comment, or the sign if it is empty, seems to be a statement's.
/// People end blocks with a condition, a procedure's heading or a few words, and those pass.
bool Scanner::starts_statement(const Text::Word& word, bool first, bool starts_later_line) {
  using T = TokenKind;
  if (word.codes.empty()) return text_.holds(at_, ":=") || text_.holds(at_, "<:");
  const Index next = text_.skip_blanks(word.after);
  if (text_.holds(next, ":=")) return true;
  if (!first && !starts_later_line) return false;

  if (const std::optional<T> kind = keyword(word.codes)) {
    if (kind == T::begin || (kind == T::goto_ && Text::is_letter(text_[next]))) return true;
    return starts_later_line &&
           (kind == T::if_ || kind == T::for_ || kind == T::case_ || is_declarator(*kind));
  }
  if (word.codes == "go") return text_.word(next).codes == "to";
  const std::string name = iso_to_utf8(word.codes);
  const auto procedure = stretch_of_procedure_.find(name);
  const bool declared = procedure != stretch_of_procedure_.end();
  if (text_[next] == '(') {
    return starts_later_line || is_output_or_input(name) ||
           (declared && procedure->second != stretch_before_closed_begin_);
  }
  const bool alone = text_[next] == ';' || text_.word(next).codes == "end";
  return starts_later_line && (text_[next] == ':' || (declared && alone));
}

void Scanner::warn_of_trailing_text() {
  const Position last_end = text_.position(at_ - 1);
  for (Index i = at_; text_[i] != Text::end;) {
    const Text::Word word = text_.word(i);
    if (word.codes == "end" || word.codes == "begin" || text_.holds(i, ":=")) {
      reporter_.warning(
          text_.position(i),
          fmt::format("this is not compiled: the 'end' in line {} closes the whole text",
                      last_end.line),
          "is there an 'end' too many, or a 'begin' too few?");
      return;
    }
    i = std::max(word.after, i + 1);
  }
}

}  // namespace rc4000::algol
