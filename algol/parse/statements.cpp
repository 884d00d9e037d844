// Blocks and statements.
#include "algol/advice/syntax.hpp"
#include "algol/parse/parser.hpp"

namespace rc4000::algol {

// block = "begin" { declaration ";" } statement { ";" statement } "end"
Block Parser::block() {
  const Position begin = expect(T::begin).position;
  Block block;
  {
    // Without declarations this is a compound statement, whose labels belong to the outer block.
    const LabelScope scope(*this, at_declaration() ? block.labels : *labels_);
    block_items(block);
  }
  block.end = peek().position;
  if (!accept(T::end)) report_missing_end(begin);
  return block;
}

/// Takes the declarations and statements of a block. This is where syntax errors are caught: the
/// rest of the faulty item is skipped, and parsing goes on with the next.
void Parser::block_items(Block& block) {
  bool in_head = true;
  do {
    const std::size_t start = at_;
    // As in `int i, j;`, where the first word is no declarator of Algol 5.
    const bool two_names = in_head && at(T::identifier) &&
                           (peek(1).kind == T::identifier || is_declarator(peek(1).kind));
    try {
      if (at_declaration()) {
        if (!in_head) {
          const Statement& last = *block.statements.back();
          const bool empty =
              std::holds_alternative<DummyStatement>(last.node) && last.labels.empty();
          error(peek().position, advice::on_late_declaration(empty));
        }
        in_head = true;
        declaration(block.declarations);
      } else {
        in_head = false;
        block.statements.push_back(statement());
      }
      if (at(T::end) || at(T::end_of_text)) return;
      if (!at(T::semicolon)) missing_semicolon(start);
    } catch (const SyntaxError&) {
      skip_to_semicolon(&block.statements);
      if (in_head || two_names) {
        block.declarations.push_back({{}, names_of_faulty_declaration(start)});
      }
      // What failed may have been meant as a declaration, so more of them may follow.
      in_head = true;
      if (!at(T::semicolon)) return;
    }
    accept(T::semicolon);
  } while (true);
}

// statement = { label ":" } unlabelled_statement
StatementPtr Parser::statement() {
  auto statement = std::make_unique<Statement>();
  labels(*statement);
  unlabelled_statement(*statement);
  return statement;
}

void Parser::labels(Statement& statement) {
  while (peek(1).kind == T::colon && peek(2).kind != T::equal) {
    if (at(T::identifier)) {
      statement.labels.push_back(new_symbol(peek(), Kind::simple, Type::label));
      labels_->push_back(statement.labels.back());
    } else if (at(T::integer_constant)) {
      error(peek().position, faults::integer_label());
    } else {
      return;
    }
    at_ += 2;
  }
}

// unlabelled_statement = block | if_statement | for_statement | case_statement
//                      | "goto" expression | assignment | procedure_statement | nothing
void Parser::unlabelled_statement(Statement& statement) {
  statement.position = peek().position;
  if (is_keyword(peek().kind) && peek(1).kind == T::becomes) fail_expecting("a statement");
  std::optional<Level> level;
  if (at(T::begin) || at(T::if_) || at(T::for_) || at(T::case_)) {
    level.emplace(*this, statement_nesting_);
  }
  switch (peek().kind) {
    case T::begin: statement.node = block(); break;
    case T::if_: if_statement(statement); break;
    case T::for_: statement.node = for_statement(); break;
    case T::case_: statement.node = case_statement(); break;
    case T::goto_:
      take();
      statement.node = GotoStatement{expression()};
      break;
    case T::semicolon:
    case T::end:
    case T::else_:
    case T::end_of_text: break;
    default:
      if (!at(T::identifier)) fail_expecting("a statement");
      assignment_or_call(statement);
  }
}

// assignment = name ":=" { name ":=" } expression
// procedure_statement = name
void Parser::assignment_or_call(Statement& statement) {
  ExpressionPtr last = name();
  if (at(T::equal) || at(T::colon)) fail_expecting("':='");
  if (!at(T::becomes)) {
    // A name that more follows on its line is no call, and should not be checked as one.
    if (!at_end_of_statement() && on_same_line() && previous().kind != T::close) {
      fail_expecting("':=' or ';'");
    }
    statement.node = ProcedureStatement{std::move(last)};
    return;
  }
  Assignment assignment;
  while (at(T::becomes)) {
    if (!std::holds_alternative<Name>(last->node) || last->bracketed) {
      fail(advice::on_left_part(peek().position.line > statement.position.line));
    }
    take();
    assignment.left_parts.push_back(std::move(last));
    last = expression();
  }
  assignment.value = std::move(last);
  statement.node = std::move(assignment);
}

// if_statement = "if" expression "then" then_part [ "else" statement ]
// A chain of `else if` is followed in a loop, so that it does not count as nesting.
void Parser::if_statement(Statement& statement) {
  const int outer_links = else_if_links_;
  for (Statement* link = &statement;;) {
    link->position = expect(T::if_).position;
    auto& choice = link->node.emplace<IfStatement>();
    choice.condition = expression();
    expect(T::then);
    choice.then_part = then_part();
    if (at(T::semicolon) && peek(1).kind == T::else_) {
      error(take().position, faults::semicolon_else());
    }
    if (!accept(T::else_)) break;
    if (!at(T::if_)) {
      choice.else_part = this->statement();
      break;
    }
    choice.else_part = std::make_unique<Statement>();
    link = choice.else_part.get();
    check_links(++else_if_links_);
  }
  else_if_links_ = outer_links;
}

// then_part = any statement but an if statement; after a for statement there is no "else"
StatementPtr Parser::then_part() {
  StatementPtr part = statement();
  if (std::holds_alternative<IfStatement>(part->node)) {
    error(part->position, faults::then_if());
  } else if (std::holds_alternative<ForStatement>(part->node) && at(T::else_)) {
    error(peek().position, faults::for_else());
  }
  return part;
}

// case_statement = "case" expression "of" "begin" statement { ";" statement } "end"
CaseStatement Parser::case_statement() {
  take();
  CaseStatement selection{expression()};
  expect(T::of);
  if (at(T::begin) && is_declarator(peek(1).kind)) {
    error(peek(1).position, {"the 'begin' of a case statement takes no declarations"});
    skip_to_semicolon(nullptr);
    throw SyntaxError{};
  }
  selection.choices = block().statements;
  return selection;
}

// for_statement = "for" name ":=" for_element { "," for_element } "do" statement
ForStatement Parser::for_statement() {
  take();
  ForStatement loop{name()};
  expect(T::becomes);
  do {
    loop.elements.push_back(for_element());
  } while (accept(T::comma));
  expect(T::do_);
  loop.body = statement();
  return loop;
}

// for_element = expression [ "step" expression "until" expression | "while" expression ]
ForElement Parser::for_element() {
  ForElement element{expression()};
  if (accept(T::step)) {
    element.step = expression();
    expect(T::until);
    element.limit = expression();
  } else if (accept(T::while_)) {
    element.condition = expression();
  } else if (at(T::until)) {
    fail(faults::no_step());
  }
  return element;
}

bool Parser::at_end_of_statement() const {
  return at(T::semicolon) || at(T::end) || at(T::else_) || at(T::end_of_text);
}

}  // namespace rc4000::algol
