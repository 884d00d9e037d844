// Algol's comments end at a semicolon, so a forgotten semicolon turns the next statement into a
// comment without any error. People also write formulas and headings in their comments on purpose.
// The rules here are chosen to catch the first and to keep quiet about the second.
#include "algol/advice/warnings.hpp"

#include <fmt/core.h>

#include <optional>
#include <set>
#include <utility>

#include "emu/text/typos.hpp"

namespace rc4000::algol::advice {
namespace {

using T = TokenKind;

bool is_input_or_output(std::string_view word) {
  return word == "write" || word == "read" || word == "outchar" || word == "readchar" ||
         word == "repeatchar" || word == "readstring" || word == "setposition";
}

bool is_declarator_word(const Text::Word& word) {
  const std::optional<T> kind = keyword(word.codes);
  return kind && is_declarator(*kind);
}

class Proofreader {
 public:
  using Index = Text::Index;

  Proofreader(Text& text, const std::vector<Token>& tokens, Reporter& reporter)
      : text_(text), tokens_(tokens), reporter_(reporter) {
    for (std::size_t i = 1; i < tokens.size(); ++i) {
      if (tokens[i - 1].kind == T::procedure) procedures_.insert(tokens[i].text);
    }
  }

  /// A heading that ends with a semicolon, and has a line that starts as `integer i, j` or
  /// `real procedure f(x)` does, is likely to be meant as declarations.
  void heading() {
    Index last = tokens_.front().index;
    while (last > 0 && Text::is_blank(text_[last - 1])) --last;
    if (last == 0 || text_[last - 1] != ';' || tokens_.front().kind == T::external) return;
    for (Index i = 0; i < last; i = after_word_or_comment(i)) {
      const Text::Word word = text_.word(i);
      if (word.codes == "comment") return;
      if (!is_declarator_word(word) || !text_.starts_line(i)) continue;
      Text::Word name = word_after(word);
      if (is_declarator_word(name)) name = word_after(name);
      const int next = sign_after(name);
      if (name.codes.empty() || (next != ',' && next != ';' && next != '(')) continue;
      warn(i, "this looks like a declaration, but all before the first 'begin' is skipped",
           "move it after the program's 'begin', or put a procedure between 'external' and 'end'");
      return;
    }
  }

  /// `Begin integer i;` at the start of a line is no title. If it were skipped as one, an inner
  /// block would be run as the whole program.
  void capital_begin_in_heading() {
    for (Index i = 0; i < tokens_.front().index; i = after_word_or_comment(i)) {
      const Text::Word word = text_.word(i);
      if (in_small_letters(word.codes) != "begin" || word.codes == "begin" || !text_.starts_line(i))
        continue;
      const Text::Word next{in_small_letters(word_after(word).codes)};
      const bool opens_block = is_declarator_word(next) || next.codes == "comment";
      if (!opens_block || text_.find(i, ";") > tokens_.front().index) continue;
      reporter_.error(text_.position(i), "Algol 5 writes its keywords in small letters",
                      "write begin, and likewise throughout");
      return;
    }
  }

  /// In `integer count, message;` the last name starts a comment.
  void comment_as_name(const Passage& comment) {
    if (comment.tokens_before == 0) return;
    const T before = tokens_[comment.tokens_before - 1].kind;
    const Text::Word word = text_.word(comment.from);
    const int next = sign_after(word);
    const bool in_list = before == T::comma || before == T::open || is_declarator(before);
    const bool list_goes_on = next == ',' || next == ';' || next == ')';
    if ((in_list && list_goes_on) || (before == T::procedure && next == '(')) {
      warn(comment.from, fmt::format("'{}' is a reserved word", word.codes),
           "it starts a comment, so it cannot be a name");
    }
  }

  /// A comment that lacks its semicolon ends with the next statement. Comments hold formulas too,
  /// so the last line must start as a statement does, be indented no further than the comment's
  /// first line, and follow words that do not announce it with a colon.
  void last_line_of(const Passage& comment) {
    const Index words = text_.word(comment.from).after;
    Index line_end = comment.to;
    while (line_end > words && text_[line_end] != '\n') --line_end;
    Index last_word = line_end;
    while (last_word >= words && Text::is_blank(text_[last_word])) --last_word;
    if (last_word < words || line_end == words || text_[last_word] == ':') return;

    const Index statement = text_.skip_blanks(line_end);
    Text::Word word = text_.word(statement);
    if (word.codes == "for") word = word_after(word);
    const bool assigns = !word.codes.empty() && text_.holds(text_.skip_blanks(word.after), ":=");
    const bool calls = is_input_or_output(word.codes) && sign_after(word) == '(';
    if (!assigns && !calls) return;

    Index first_line = comment.from;
    while (first_line > 0 && text_[first_line - 1] != '\n') --first_line;
    const int indentation = text_.position(text_.skip_blanks(first_line)).column;
    if (text_.position(statement).column > indentation) return;
    warn(statement,
         fmt::format("this looks like a statement, but it is part of the comment in line {}",
                     line_of(comment.from)),
         "end the comment with ';' before it");
  }

  /// Warns at the first word after an `end` that seems to start a statement. A loop's own heading,
  /// as in `end for i:= 1 step 1 until n;`, and the words after `comment` are taken to be meant.
  void end_comment(const Passage& comment) {
    const int line = line_of(comment.from - 1);
    bool meant = false;
    bool first = true;
    for (Index i = comment.from; i < comment.to; i = after_word_or_comment(i)) {
      if (Text::is_blank(text_[i]) && text_.word(i).codes.empty()) continue;
      if (text_.holds(i, "<*")) continue;
      const Text::Word word = text_.word(i);
      const bool on_later_line = line_of(i) > line;
      if (word.codes == "comment" || (word.codes == "for" && !on_later_line)) meant = true;
      if (word.codes == "do" && sign_after(word) != ';') meant = false;
      const bool starts_line = on_later_line && text_.starts_line(i);
      const bool leads = std::exchange(first, false) || starts_line;
      if (meant) continue;
      if (is_inside_statement(i) || (leads && starts_statement(word, starts_line, comment))) {
        warn(i,
             fmt::format("this looks like a statement, but it is part of the comment after the "
                         "'end' in line {}",
                         line),
             "put ';' after that 'end': its comment runs to the next ';', 'end' or 'else'");
        return;
      }
    }
  }

  /// A string that lacks its `:>` runs on to the end of the next string.
  void string(const Passage& string) {
    for (Index i = string.from + 2; i + 1 < string.to; ++i) {
      if (!text_.holds(i, "<:") || line_of(i) == line_of(string.from)) continue;
      warn(string.from, fmt::format("this string runs on past the '<:' in line {}", line_of(i)),
           "is its ':>' missing?");
      return;
    }
  }

  /// GIER's Flexowriter made ≤, ≥ and ≡ by underlining <, > and =, which is transcribed with `_`
  /// in front. Algol 5 ignores that underline, and so reads another relation.
  void underlined_relations() {
    for (const Token& token : tokens_) {
      const bool is_relation =
          token.kind == T::less || token.kind == T::greater || token.kind == T::equal;
      if (!is_relation || token.index == 0 || text_[token.index - 1] != '_') continue;
      // Underlines may also just stand for spaces, as in i_=_1.
      const bool stands_alone = token.index > 1 && text_[token.index - 2] == ' ';
      if (!stands_alone && !text_.holds(tokens_.front().index, "b_e_g")) continue;
      const auto sign = static_cast<char>(text_[token.index]);
      warn(token.index,
           fmt::format("Algol 5 ignores the underline, so this is '{0}' and not '{0}='", sign),
           fmt::format("write '{}=' if you mean the underlined sign of a GIER tape", sign));
    }
  }

  /// Text after the program is data, unless it looks like more of the program.
  void after_last_end() {
    const Token& last_end = tokens_[tokens_.size() - 2];
    for (Index i = tokens_.back().index; text_[i] != Text::end; i = text_.step(i)) {
      const std::string word = text_.word(i).codes;
      if (word != "end" && word != "begin" && !text_.holds(i, ":=")) continue;
      warn(i,
           fmt::format("this is not compiled: the 'end' in line {} closes the whole text",
                       last_end.position.line),
           "is there an 'end' too many, or a 'begin' too few?");
      return;
    }
  }

 private:
  /// Assignments and strings are seldom found outside statements.
  bool is_inside_statement(Index i) {
    return text_.holds(text_.skip_blanks(text_.word(i).after), ":=") || text_.holds(i, "<:");
  }

  /// Whether the first word of an end comment, or of one of its later lines, starts a statement.
  /// People end blocks with a condition, a procedure's heading or a few words, and those pass.
  bool starts_statement(const Text::Word& word, bool starts_line, const Passage& comment) {
    if (word.codes.empty()) return false;
    const int next = sign_after(word);
    if (const std::optional<T> kind = keyword(word.codes)) {
      if (kind == T::begin || (kind == T::goto_ && Text::is_letter(next))) return true;
      return starts_line &&
             (kind == T::if_ || kind == T::for_ || kind == T::case_ || is_declarator(*kind));
    }
    if (word.codes == "go") return word_after(word).codes == "to";
    const std::string name = iso_to_utf8(word.codes);
    const bool is_procedure = procedures_.contains(name);
    if (next == '(') {
      return starts_line || is_input_or_output(name) ||
             (is_procedure && !ends_body_of(name, comment.tokens_before - 1));
    }
    const bool stands_alone = next == ';' || word_after(word).codes == "end";
    return starts_line && (next == ':' || (is_procedure && stands_alone));
  }

  /// Whether the token, an `end`, closes a block that the procedure's heading stands just before.
  [[nodiscard]] bool ends_body_of(const std::string& procedure, std::size_t token) const {
    for (int depth = 1; depth > 0 && token > 0;) {
      --token;
      if (tokens_[token].kind == T::end) ++depth;
      if (tokens_[token].kind == T::begin) --depth;
    }
    for (; token > 1; --token) {
      const Token& earlier = tokens_[token - 1];
      if (earlier.kind == T::begin || earlier.kind == T::end) break;
      if (earlier.text == procedure && tokens_[token - 2].kind == T::procedure) return true;
    }
    return false;
  }

  Index after_word_or_comment(Index i) {
    return text_.holds(i, "<*") ? text_.find(i + 2, "*>") + 2 : text_.step(i);
  }
  Text::Word word_after(const Text::Word& word) {
    return text_.word(text_.skip_blanks(word.after));
  }
  int sign_after(const Text::Word& word) { return text_[text_.skip_blanks(word.after)]; }
  int line_of(Index i) { return text_.position(i).line; }
  void warn(Index at, std::string message, std::string hint) {
    reporter_.warning(text_.position(at), std::move(message), std::move(hint));
  }

  Text& text_;
  const std::vector<Token>& tokens_;
  Reporter& reporter_;
  std::set<std::string> procedures_;
};

}  // namespace

void warn_of_slips(Text& text, const Scanner& scanner, const std::vector<Token>& tokens,
                   Reporter& reporter) {
  Proofreader proofreader(text, tokens, reporter);
  proofreader.heading();
  proofreader.capital_begin_in_heading();
  for (const Passage& passage : scanner.passages()) {
    if (passage.kind == Passage::Kind::string) proofreader.string(passage);
    if (passage.kind == Passage::Kind::end_comment) proofreader.end_comment(passage);
    if (passage.kind == Passage::Kind::comment) {
      proofreader.comment_as_name(passage);
      proofreader.last_line_of(passage);
    }
  }
  proofreader.underlined_relations();
  if (scanner.closed()) proofreader.after_last_end();
}

}  // namespace rc4000::algol::advice
