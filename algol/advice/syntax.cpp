#include "algol/advice/syntax.hpp"

#include "algol/advice/habits.hpp"
#include "emu/text/iso.hpp"

namespace rc4000::algol::advice {
namespace {

using T = TokenKind;

/// Hints for two signs that are one operator in another language, or for a sign that starts a
/// comment there.
std::string_view hint_on_signs(std::string_view expected, T before, T found) {
  if ((before == T::or_ || before == T::divide) && found == T::equal) return "write '<>'";
  if (before == T::equal && found == T::less) return "write '<='";
  if (before == T::and_ && found == T::and_) return "write 'and'";
  if (expected != "a statement") return {};
  if (found == T::integer_divide || found == T::divide || found == T::minus) {
    return "a comment is written <* like this *>";
  }
  return found == T::while_ ? "write: for i:= i while condition do ..." : "";
}

bool is_operator_word(T kind) {
  return kind == T::abs || kind == T::entier || kind == T::round;
}

/// The first guess that fits is the one given, so the surest come first.
std::string syntax_hint(std::string_view expected, const Token& before, const Token& found,
                        const Token& after) {
  if (is_keyword(found.kind) &&
      (expected == "a name" || after.kind == T::becomes || after.kind == T::colon)) {
    return describe(found) + " is a reserved word, and cannot be a name";
  }
  if (is_operator_word(before.kind)) {
    return describe(before) + " is an operator; to pass it on, declare a procedure that applies it";
  }
  if (is_operator_word(found.kind) && expected == "a statement") {
    return describe(found) + " is an operator and not a procedure; assign its value to a variable";
  }
  if (found.kind == T::becomes && expected != "a name") {
    return before.kind == T::colon ? "" : "an assignment is no expression; compare with '='";
  }
  if (found.kind == T::equal && expected == "':='") return "'=' compares, and ':=' assigns";
  if (found.kind == T::colon && after.kind == T::equal) return "write ':=' on one line";

  const bool after_number = before.kind == T::integer_constant || before.kind == T::real_constant;
  const bool starts_with_e = found.text.starts_with('e') || found.text.starts_with('E');
  if (after_number && before.after == found.position && starts_with_e) {
    return "Algol 5 writes the exponent of a number with ', as in 1.5'-8";
  }
  std::string hint(hint_on_signs(expected, before.kind, found.kind));
  if (hint.empty() && found.kind == T::identifier) hint = hint_on_foreign_syntax(found.text);
  if (hint.empty() && before.kind == T::identifier) hint = hint_on_foreign_syntax(before.text);
  if (!hint.empty()) return hint;

  if (expected == "'else'") return "an if expression must have a value either way";
  const bool something_is_missing = (expected.ends_with("';'") || expected.ends_with("')'")) &&
                                    before.position.line == found.position.line;
  if (!something_is_missing || !ends_operand(before.kind)) return {};
  if (before.kind == T::identifier && found.kind == T::identifier) {
    return "is an operator, ',' or ';' missing? A name cannot hold a space, but it can hold _";
  }
  const bool starts_operand =
      found.kind == T::open || (ends_operand(found.kind) && found.kind != T::close);
  return starts_operand ? "is an operator, ',' or ';' missing?" : "";
}

}  // namespace

Advice on_unknown_sign(char32_t character) {
  Advice advice{describe_character(character) + " has no meaning in Algol 5"};
  if (character == U'^') advice.hint = "write '**'";
  if (character == U'%') advice.hint = "write 'mod' for the remainder, or '//' for the quotient";
  if (character == U'~') advice.hint = "write '-,' for not, and '<>' for not equal";
  if (character == U'#') advice.hint = "a comment is written <* like this *>";
  if (character == U'\'') return {"Algol 5 has no quotes", "a string is written <:like this:>"};
  if (character == U'←') advice.hint = "write ':='";
  if (character == U'"' || character == U'“' || character == U'`') {
    advice.hint = "a string is written <:like this:>";
  }
  return advice;
}

Advice on_unexpected(std::string_view expected, const Token& before, const Token& found,
                     const Token& after) {
  if (found.kind == T::parameter_delimiter) return faults::stray_delimiter();
  return {fmt::format("expected {}, but found {}", expected, describe(found)),
          syntax_hint(expected, before, found, after)};
}

Advice on_stray_specifier(const Token& specifier) {
  Advice advice{describe(specifier) + " stands only in the heading of a procedure",
                "the value part and the specifications come before the body's 'begin'"};
  if (specifier.kind == T::label)
    advice.hint = "a label is declared by standing before a statement";
  if (specifier.kind == T::string) {
    advice.hint = "there are no string variables; a real holds five characters: r:= real <:abc:>";
  }
  return advice;
}

Advice on_late_declaration(bool after_empty_statement) {
  return {"declarations must come before the statements of a block",
          after_empty_statement
              ? "the extra ';' before this one makes an empty statement"
              : "move it up, or start an inner block with 'begin'; or is an 'end' missing?"};
}

Advice on_left_part(bool on_later_line) {
  return {"only a variable can stand before ':='", on_later_line ? "is a ';' missing?" : ""};
}

// Each `end` closes the nearest `begin`, so when one is missing it is the outermost block that
// seems to stay open. The real culprit is usually the first block whose `end` stands further left
// than the line of its `begin` starts.
Advice on_missing_end(const std::vector<Token>& tokens, Position& begin) {
  struct OpenBlock {
    Position begin;
    int indentation = 0;
  };
  std::vector<OpenBlock> open;
  Position line_start;
  for (const Token& token : tokens) {
    if (token.position.line != line_start.line) line_start = token.position;
    if (token.kind == T::begin) open.push_back({token.position, line_start.column});
    if (token.kind != T::end || open.empty()) continue;
    if (token.position == line_start && token.position.column < open.back().indentation) {
      begin = open.back().begin;
      return {"this 'begin' has no 'end'",
              "the text has too few; the indentation suggests that this one lacks it"};
    }
    open.pop_back();
  }
  return {"this 'begin' has no 'end'",
          "or one inside it lacks its own; a 'comment' without its ';' can hide an 'end'"};
}

}  // namespace rc4000::algol::advice
