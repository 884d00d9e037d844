// The program, blocks and statements.
#include <fmt/core.h>

#include <utility>

#include "algol/translate/parser.hpp"

namespace rc4000::algol60 {

// program = { declaration ";" } { label ":" } block { ";" declaration } [ ";" ]
Node* Parser::program() {
  std::vector<Symbol*> declared;
  scope_ = &declared;
  std::vector<Node*> parts;
  while (is_declarator(peek().kind)) {
    parts.push_back(declaration());
    if (!at(T::end_of_text)) expect(T::semicolon, "';'");
  }
  if (at(T::end_of_text) && !parts.empty()) {
    fail("this text declares a procedure, but has no program that calls it",
         "add one after it, between 'begin' and 'end'");
  }
  tree_.program_start = at_;
  labels();
  parts.push_back(block());
  while (accept(T::semicolon) && !at(T::end_of_text)) parts.push_back(declaration());
  if (!at(T::end_of_text)) fail_expecting("';'");
  Node* root = node(Form::block, 0, std::move(parts));
  root->declared = std::move(declared);
  return root;
}

// block = "begin" { declaration ";" } statement { ";" statement } "end"
Node* Parser::block() {
  const std::size_t first = at_;
  expect(T::begin, "'begin'");
  std::vector<Symbol*>* const outer = scope_;
  std::vector<Symbol*>* const outer_loop = loop_labels_;
  std::vector<Symbol*> declared;
  std::vector<Node*> parts;
  // Without declarations this is a compound statement, whose labels belong to the outer block.
  while (true) {
    std::size_t spare = 0;
    while (peek(spare).kind == T::semicolon) ++spare;
    if (!is_declarator(peek(spare).kind)) break;
    for (; spare > 0; --spare) tree_.needless.push_back(at_++);
    scope_ = &declared;
    loop_labels_ = nullptr;
    parts.push_back(declaration());
    if (!at(T::end)) expect(T::semicolon, "';'");
  }
  do parts.push_back(statement());
  while (accept(T::semicolon));
  if (at(T::end_of_text)) {
    fail(fmt::format("the 'begin' in line {} has no 'end'", tree_.tokens[first].position.line));
  }
  if (at(T::else_) && parts.back()->form == Form::empty) {
    fail("this 'else' belongs to no 'if'", "no ';' may stand before 'else'");
  }
  expect(T::end, "';' or 'end'");
  scope_ = outer;
  loop_labels_ = outer_loop;
  Node* result = node(Form::block, first, std::move(parts));
  result->declared = std::move(declared);
  return result;
}

// label = identifier | digits
// A numeric label is from here on a name like any other.
void Parser::labels() {
  while ((at(T::name) || at(T::integer_constant)) && peek(1).kind == T::colon) {
    Token& token = tree_.tokens[at_];
    if (token.kind == T::integer_constant) token.text = numeric_label(token.text);
    token.kind = T::name;
    scope_->push_back(new_symbol(Kind::simple, Type::label));
    if (loop_labels_ != nullptr) {
      scope_->back()->in_loop = true;
      loop_labels_->push_back(scope_->back());
    }
    ++at_;
  }
}

// statement = { label ":" } ( block | if_statement | for_statement | "go to" expression
//                           | assignment | procedure_statement | nothing )
Node* Parser::statement() {
  const Level level(*this, statement_depth_);
  labels();
  const std::size_t first = at_;
  switch (peek().kind) {
    case T::begin: return block();
    case T::if_: return if_statement();
    case T::for_: return for_statement();
    case T::name: return assignment_or_call();
    case T::goto_: {
      ++at_;
      Node* target = expression();
      return node(Form::jump, first, {target});
    }
    case T::semicolon:
    case T::end:
    case T::else_:
    case T::end_of_text: return node(Form::empty, first);
    case T::while_:
      fail("no statement of Algol 60 starts with 'while'", "write 'for i := i while ... do'");
    default: break;
  }
  if (is_declarator(peek().kind)) fail("a declaration must come before its block's statements");
  fail_expecting("a statement");
}

// assignment = name ":=" { name ":=" } expression
// procedure_statement = name
Node* Parser::assignment_or_call() {
  const std::size_t first = at_;
  std::vector<Node*> parts{name()};
  if (at(T::equal)) fail_expecting("':='");
  if (!at(T::becomes)) return node(Form::procedure_statement, first, std::move(parts));
  while (at(T::becomes)) {
    const Form form = parts.back()->form;
    if (form != Form::name && form != Form::element && form != Form::call) {
      fail("only a variable can stand before ':='", "is a ';' missing before that variable?");
    }
    ++at_;
    parts.push_back(expression());
  }
  return node(Form::assignment, first, std::move(parts));
}

// if_statement = "if" expression "then" statement [ "else" statement ]
// A chain of `else if` is followed in a loop, so that it does not count as nesting.
Node* Parser::if_statement() {
  std::vector<std::pair<std::size_t, std::vector<Node*>>> links;
  Node* rest = nullptr;
  while (rest == nullptr) {
    const std::size_t first = at_++;
    Node* condition = expression();
    expect(T::then, "'then'");
    Node* then_part = statement();
    then_part->irregular = then_part->form == Form::conditional;
    if (then_part->irregular && then_part->parts.size() == 3) {
      at_ = then_part->first;
      fail("an 'if' right after 'then' leaves it open which 'if' the 'else' belongs to",
           "put the inner 'if' between 'begin' and 'end'");
    }
    if (then_part->form == Form::loop && at(T::else_)) {
      fail("'else' cannot follow a for statement", "put that statement between 'begin' and 'end'");
    }
    links.push_back({first, {condition, then_part}});
    if (!accept(T::else_)) break;
    if (!at(T::if_)) rest = statement();
  }
  for (; !links.empty(); links.pop_back()) {
    auto& [first, parts] = links.back();
    if (rest != nullptr) parts.push_back(rest);
    rest = node(Form::conditional, first, std::move(parts));
  }
  return rest;
}

// for_statement = "for" name ":=" for_element { "," for_element } "do" statement
Node* Parser::for_statement() {
  const std::size_t first = at_++;
  std::vector<Node*> parts{name()};
  expect(T::becomes, "':='");
  do parts.push_back(for_element());
  while (accept(T::comma));
  expect(T::do_, "'do'");
  std::vector<Symbol*> labels;
  std::vector<Symbol*>* const outer_loop = std::exchange(loop_labels_, &labels);
  parts.push_back(statement());
  loop_labels_ = outer_loop;
  Node* result = node(Form::loop, first, std::move(parts));
  result->declared = std::move(labels);
  return result;
}

// for_element = expression [ "step" expression "until" expression | "while" expression ]
Node* Parser::for_element() {
  Node* value = expression();
  if (accept(T::while_)) {
    Node* condition = expression();
    return node(Form::while_element, value->first, {value, condition});
  }
  if (at(T::until)) fail("'until' needs a step before it", "write 'step 1 until'");
  if (!accept(T::step)) return value;
  Node* step = expression();
  expect(T::until, "'until'");
  Node* limit = expression();
  return node(Form::step_element, value->first, {value, step, limit});
}

}  // namespace rc4000::algol60
