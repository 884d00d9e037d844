// Spellings from other Algols. Capitals and square brackets are letters in Algol 5, so they count
// as a habit only in a place where they cannot be part of a correct program.
#include <fmt/core.h>

#include <algorithm>

#include "algol/scan/scanner.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/typos.hpp"

namespace rc4000::algol {
namespace {

/// How far to look for a closing bracket or quote.
constexpr Text::Index longest_habit = 200;

bool is_quote(int c) {
  return c == '\'' || c == '"';
}

bool may_follow_name(TokenKind kind) {
  using T = TokenKind;
  constexpr T followers[] = {T::then, T::else_,   T::do_,     T::step,   T::until, T::while_,
                             T::of,   T::end,     T::and_,    T::or_,    T::mod,   T::shift,
                             T::add,  T::extract, T::comment, T::message};
  return std::find(std::begin(followers), std::end(followers), kind) != std::end(followers);
}

}  // namespace

/// In the heading: `'begin'`, or a `BEGIN` that a declaration follows.
bool Scanner::is_foreign_begin(Index start, const Text::Word& word) {
  if (in_small_letters(word.codes) != "begin") return false;
  if (start > 0 && is_quote(text_[start - 1]) && is_quote(text_[word.after])) {
    return text_.starts_line(start - 1);
  }
  if (word.codes == "begin" || !text_.starts_line(start)) return false;
  const Index next = text_.skip_blanks(word.after);
  const std::optional<TokenKind> kind = keyword(in_small_letters(text_.word(next).codes));
  if (!kind || !(is_declarator(*kind) || kind == TokenKind::comment)) return false;
  for (Index i = next; i < next + longest_habit && !text_.holds(i, "begin"); ++i) {
    if (text_[i] == ';') return true;
  }
  return false;
}

void Scanner::report_foreign_keyword(Index start, std::string_view word) {
  const std::string hint = fmt::format("write {}, and likewise throughout", in_small_letters(word));
  if (start > 0 && is_quote(text_[start - 1])) {
    if (!seen_stropping_) error(start - 1, "Algol 5 writes its keywords without quotes", hint);
    seen_stropping_ = true;
  } else {
    if (!seen_capitals_) error(start, "Algol 5 writes its keywords in small letters", hint);
    seen_capitals_ = true;
  }
}

std::optional<TokenKind> Scanner::capital_keyword(Index start, const std::string& word) {
  if (word.empty() || word[0] > 'Z') return std::nullopt;
  const std::optional<TokenKind> kind = keyword(in_small_letters(word));
  if (!kind || declared_.contains(word)) return std::nullopt;

  const Index next = text_.skip_blanks(at_);
  const std::string next_word = text_.word(next).codes;
  const std::optional<TokenKind> next_kind = keyword(in_small_letters(next_word));
  const bool name_cannot_stand_here =
      ends_operand(previous_) || text_[next] == Text::end ||
      (!next_word.empty() && !(next_kind && may_follow_name(*next_kind)));
  const bool being_declared = declarator_ && !is_declarator(*kind);
  if (!name_cannot_stand_here && (!seen_capitals_ || being_declared)) return std::nullopt;
  report_foreign_keyword(start, word);
  return kind;
}

/// In an end comment: `END` or `'else'`, in a text that has shown the habit.
bool Scanner::is_foreign_terminator(const Text::Word& word) {
  if (!seen_capitals_ && !seen_stropping_) return false;
  const std::string small =
      in_small_letters(is_quote(text_[at_]) ? text_.word(at_ + 1).codes : word.codes);
  return small == "end" || small == "else";
}

/// If the Æ after this name opens bounds or subscripts, turns it and its Å into round brackets.
bool Scanner::mend_square_brackets(const std::string& name, Index bracket) {
  if (name.size() > longest_habit) return false;
  const bool declaring = declarator_ == TokenKind::array && brackets_ == 0;
  if (!declaring && !subscripted_.contains(iso_to_utf8(name))) return false;

  bool colon = false;
  int round = 0;
  int square = 1;
  Index close = bracket;
  while (square > 0) {
    const int c = text_[++close];
    if (c == ';' || c == Text::end || text_.holds(close, ":=") || round < 0 ||
        close > bracket + longest_habit) {
      return false;
    }
    round += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    square += static_cast<int>(c == '[') - static_cast<int>(c == ']');
    colon = colon || (c == ':' && round == 0);
  }
  if (round != 0) return false;
  if (declaring ? !colon : declared_.contains(iso_to_utf8(name + text_.word(bracket).codes))) {
    return false;
  }
  if (!declaring && declarator_ && declarator_ != TokenKind::switch_ && brackets_ == 0)
    return false;

  if (!seen_square_brackets_) {
    error(bracket, "Algol 5 puts subscripts and bounds in round brackets",
          fmt::format("write {}(...), and likewise throughout: [ and ] are the letters Æ and Å",
                      iso_to_utf8(name)));
  }
  seen_square_brackets_ = true;
  text_.replace(bracket, '(');
  text_.replace(close, ')');
  return true;
}

/// The comments of other languages, between statements.
bool Scanner::skip_foreign_comment() {
  if (previous_ != TokenKind::semicolon && previous_ != TokenKind::begin) return false;
  if (Text::is_letter(text_[at_])) return false;
  constexpr std::pair<std::string_view, std::string_view> brackets[] = {
      {"/*", "*/"}, {"(*", "*)"}, {"//", "\n"}, {"--", "\n"}, {"#", "\n"}, {"%", "\n"}};
  for (const auto& [open, close] : brackets) {
    if (!text_.holds(at_, open)) continue;
    if (!seen_foreign_comment_) {
      error(at_, in_quotes(open) + " starts no comment in Algol 5",
            "write <* text *> or comment text; and likewise throughout");
    }
    seen_foreign_comment_ = true;
    at_ = text_.find(at_ + open.size(), close);
    cut_short_ = text_[at_] == Text::end;
    if (!cut_short_) at_ += close.size();
    return true;
  }
  return false;
}

/// A keyword or a string in quotes.
void Scanner::quotation(Token& token) {
  const Index start = at_;
  const int quote = text_[start];
  std::string inside;
  for (++at_; text_[at_] != quote && !(quote == '`' && text_[at_] == '\''); ++at_) {
    if (text_[at_] == '\n' || text_[at_] == Text::end || inside.size() > longest_habit) {
      at_ = start + 1;
      if (quote == '\'') {
        error(start, "digits must follow the ' of an exponent", "as in 1.5'-8");
      } else {
        error(start, "Algol 5 has no quotes", "a string is written <:like this:>");
      }
      token.kind = TokenKind::invalid;
      return;
    }
    inside += text_[at_] == iso::unknown ? '?' : static_cast<char>(text_[at_]);
  }
  ++at_;
  const std::optional<TokenKind> kind = keyword(in_small_letters(inside));
  const bool parameter = text_[text_.skip_blanks(at_)] == ',' || text_[at_] == ')';
  if (kind && !parameter) {
    report_foreign_keyword(start + 1, inside);
    token.kind = *kind;
    if (kind == TokenKind::comment) {
      comment(start, false);
      token.kind = TokenKind::semicolon;
    }
    return;
  }
  error(start, "Algol 5 puts a string between <: and :>, not in quotes",
        fmt::format("write <:{}:>", iso_to_utf8(inside)));
  token.kind = TokenKind::string_constant;
}

TokenKind Scanner::foreign_sign(Index start) {
  using T = TokenKind;
  switch (text_.written(start)) {
    case U'^': return misspelt(start, "^", T::power);
    case U'%': return misspelt(start, "%", T::mod);
    case U'~':
      return accept('=') ? misspelt(start, "~=", T::not_equal) : misspelt(start, "~", T::not_);
    case U'←': return misspelt(start, "←", T::becomes);
    default:
      error(start, describe_character(text_.written(start)) + " has no meaning in Algol 5");
      while (text_[at_] == text_[start]) ++at_;
      return T::invalid;
  }
}

TokenKind Scanner::misspelt(Index start, std::string_view written, TokenKind meant) {
  error(start, "Algol 5 has no " + in_quotes(written), "write " + describe(meant));
  return meant;
}

}  // namespace rc4000::algol
