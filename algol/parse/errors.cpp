// Reporting a syntax error, and finding a place to go on from.
#include "algol/advice/syntax.hpp"
#include "algol/parse/parser.hpp"

namespace rc4000::algol {

/// Reports an error after which the rule can go on.
void Parser::error(Position position, Advice advice) {
  reporter_.error(position, std::move(advice.message), std::move(advice.hint));
  if (reporter_.full()) throw Abandoned{};
}

/// Reports an error at the next token, and gives up on the rule.
void Parser::fail(Advice advice) {
  error(peek().position, std::move(advice));
  throw SyntaxError{};
}

void Parser::fail_expecting(std::string_view what) {
  report_expecting(what);
  throw SyntaxError{};
}

/// Says nothing where the scanner has already reported the cause.
void Parser::report_expecting(std::string_view what) {
  if (at(T::invalid) || (at(T::end_of_text) && cut_short_)) return;
  error(peek().position, advice::on_unexpected(what, previous(), peek(), peek(1)));
}

/// Called when no semicolon follows the item that began at token number `start`. It returns if the
/// next line seems to start something new, so that parsing can go on from there.
void Parser::missing_semicolon(std::size_t start) {
  if (at(T::else_)) fail(faults::stray_else());
  const bool starts_item = at_declaration() || at(T::identifier) || at(T::begin) || at(T::if_) ||
                           at(T::for_) || at(T::goto_) || at(T::case_);
  if (!starts_item || at_ == start || on_same_line()) fail_expecting("';'");
  error(previous().after, {"a ';' is missing here"});
}

/// Passes over the rest of a faulty item, up to a `;` or `end` of this block. If `blocks` is given,
/// the blocks on the way are parsed into it for their own faults, and the labels on the way are
/// declared, so that jumps to them raise no further errors.
void Parser::skip_to_semicolon(Statements* blocks) {
  int open_blocks = 0;
  while (!at(T::end_of_text) && (open_blocks > 0 || !(at(T::semicolon) || at(T::end)))) {
    if (blocks != nullptr && at(T::begin)) {
      blocks->push_back(statement());
      continue;
    }
    const T before = previous().kind;
    const bool may_start_statement =
        before == T::then || before == T::else_ || before == T::do_ || !on_same_line();
    if (blocks != nullptr && may_start_statement && at(T::identifier) && peek(1).kind == T::colon) {
      labels_->push_back(new_symbol(peek(), Kind::simple, Type::error));
    }
    if (at(T::begin)) ++open_blocks;
    if (at(T::end)) --open_blocks;
    take();
  }
}

/// Only the first of the blocks that are left open is reported.
void Parser::report_missing_end(Position begin) {
  if (std::exchange(cut_short_, true)) return;
  Advice advice = advice::on_missing_end(tokens_, begin);
  error(begin, std::move(advice));
}

}  // namespace rc4000::algol
