// Saying what is wrong with the syntax, and finding a place to go on from.
#include <fmt/core.h>

#include "algol/parse/parser.hpp"
#include "emu/text/typos.hpp"

namespace rc4000::algol {
namespace {

/// What to do when `found` stands where `expected` should.
std::string syntax_hint(std::string_view expected, const Token& before, const Token& found,
                        const Token& after) {
  using T = TokenKind;
  const bool name = found.kind == T::identifier;
  if (is_keyword(found.kind) &&
      (expected == "a name" || after.kind == T::becomes || after.kind == T::colon)) {
    return describe(found) + " is a reserved word, and cannot be a name";
  }
  if (before.kind == T::abs || before.kind == T::entier || before.kind == T::round) {
    return describe(before) + " is an operator; to pass it on, declare a procedure that applies it";
  }
  if (found.kind == T::becomes && expected != "a name") {
    return before.kind == T::colon ? "" : "an assignment is no expression; compare with '='";
  }
  if (found.kind == T::equal && expected == "':='") return "'=' compares, and ':=' assigns";
  if (found.kind == T::colon && after.kind == T::equal) return "write ':=' on one line";
  if (name && (found.text == "to" || found.text == "downto" || found.text == "by")) {
    return "a loop is written: for i:= 1 step 1 until n do";
  }
  if (name && (found.text == "elseif" || found.text == "elsif" || found.text == "elif")) {
    return "write 'else if'";
  }
  if (name && (found.text == "fi" || found.text == "od")) {
    return "Algol 5 groups statements with 'begin' and 'end'";
  }
  if (name && found.text == "øø") return "write 'or': | is the letter ø";
  if (name && found.text == "ø") return "write 'or' or '!': | is the letter ø";
  if (name && (found.text.starts_with("Å") || found.text.starts_with("Æ"))) {
    return "subscripts and bounds stand in round brackets: [ and ] are the letters Æ and Å";
  }
  if (expected == "'else'") return "an if expression must have a value either way";
  if (name && (before.text == "int" || before.text == "float" || before.text == "double" ||
               before.text == "bool" || before.text == "char" || before.text == "var")) {
    return "the types are 'integer', 'real' and 'boolean'";
  }
  if (!expected.ends_with("';'") && !expected.ends_with("')'")) return {};
  if (name && before.kind == T::identifier && before.position.line == found.position.line) {
    return "is an operator, ',' or ';' missing? A name cannot hold a space, but it can hold _";
  }
  if (ends_operand(before.kind) && before.position.line == found.position.line &&
      (found.kind == T::open || (ends_operand(found.kind) && found.kind != T::close))) {
    return "is an operator, ',' or ';' missing?";
  }
  return {};
}

}  // namespace

void Parser::error(Position position, std::string message, std::string hint) {
  reporter_.error(position, std::move(message), std::move(hint));
  if (reporter_.full()) throw Abandoned{};
}

void Parser::fail(std::string message, std::string hint) {
  error(peek().position, std::move(message), std::move(hint));
  throw SyntaxError{};
}

void Parser::fail_expecting(std::string_view what) {
  report_expecting(what);
  throw SyntaxError{};
}

void Parser::report_expecting(std::string_view what) {
  if (at(T::invalid) || (at(T::end_of_text) && cut_short_)) return;
  error(peek().position, fmt::format("expected {}, but found {}", what, describe(peek())),
        syntax_hint(what, previous(), peek(), peek(1)));
}

/// Returns if the next line seems to start something new, so that parsing can go on from there.
void Parser::missing_semicolon(std::size_t start) {
  if (at(T::else_)) {
    fail("this 'else' has no 'if'",
         "several statements after 'then' must stand between 'begin' and 'end'");
  }
  const bool fresh = at_declaration() || at(T::identifier) || at(T::begin) || at(T::if_) ||
                     at(T::for_) || at(T::goto_) || at(T::case_);
  if (!fresh || at_ == start || peek().position.line == previous().position.line) {
    fail_expecting("';'");
  }
  error(previous().after, "a ';' is missing here");
}

void Parser::report_late_declaration(const Block& block) {
  const Statement& last = *block.statements.back();
  const bool stray = std::holds_alternative<DummyStatement>(last.node) && last.labels.empty();
  error(peek().position, "declarations must come before the statements of a block",
        stray ? "the extra ';' before this one makes an empty statement"
              : "move it up, or start an inner block with 'begin'; or is an 'end' missing?");
}

/// `not b` could be no correct text, though `not(b)` could be a call.
void Parser::mend_foreign_not() {
  const T next = peek(1).kind;
  if ((peek().text == "not" || peek().text == "NOT") &&
      ((ends_operand(next) && next != T::close) || next == T::abs)) {
    error(peek().position, "Algol 5 has no 'not'", "write '-,' as in: if -, found then");
    tokens_[at_].kind = T::not_;
  }
}

/// Called at a name that follows an operand.
void Parser::mend_foreign_operator() {
  static constexpr std::pair<std::string_view, T> words[] = {{"div", T::integer_divide},
                                                             {"rem", T::mod},
                                                             {"power", T::power},
                                                             {"impl", T::implies},
                                                             {"equiv", T::equivalent},
                                                             {"eqv", T::equivalent},
                                                             {"lt", T::less},
                                                             {"le", T::less_equal},
                                                             {"eq", T::equal},
                                                             {"ge", T::greater_equal},
                                                             {"gt", T::greater},
                                                             {"ne", T::not_equal}};
  if (peek().position.line != previous().position.line) return;
  const std::string small = in_small_letters(peek().text);
  for (const auto& [word, meant] : words) {
    if (small != word) continue;
    error(peek().position, "Algol 5 has no " + describe(peek()), "write " + describe(meant));
    tokens_[at_].kind = meant;
  }
}

/// Stops at a `;` or `end` of this block. The blocks on the way are parsed for their own faults.
void Parser::skip_to_semicolon(Statements* blocks) {
  int open_blocks = 0;
  while (!at(T::end_of_text) && (open_blocks > 0 || !(at(T::semicolon) || at(T::end)))) {
    const bool label =
        at(T::identifier) && peek(1).kind == T::colon &&
        (previous().kind == T::then || previous().kind == T::else_ || previous().kind == T::do_ ||
         previous().position.line < peek().position.line);
    if (blocks != nullptr && at(T::begin)) {
      blocks->push_back(statement());
      continue;
    }
    if (blocks != nullptr && label)
      labels_->push_back(new_symbol(peek(), Kind::simple, Type::error));
    open_blocks += static_cast<int>(at(T::begin)) - static_cast<int>(at(T::end));
    take();
  }
}

/// Called at the `end` of the `begin` that is token number `begin`.
void Parser::note_indentation(std::size_t begin) {
  if (outdented_ || previous().position.line == peek().position.line) return;
  const Position position = tokens_[begin].position;
  const auto first_on_line =
      std::partition_point(tokens_.begin(), tokens_.end(),
                           [&](const Token& token) { return token.position.line < position.line; });
  if (peek().position.column < first_on_line->position.column) outdented_ = position;
}

void Parser::report_missing_end(Position begin) {
  if (cut_short_) return;
  cut_short_ = true;
  error(outdented_.value_or(begin), "this 'begin' has no 'end'",
        outdented_
            ? "the text has too few; the indentation suggests that this one lacks it"
            : "or one inside it lacks its own; a 'comment' without its ';' can hide an 'end'");
}

}  // namespace rc4000::algol
