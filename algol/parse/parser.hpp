// The second stage: from tokens to a tree, by recursive descent. Each function is named after the
// rule of the grammar that stands above it, in which [ ] is optional, { } is repeated and | parts
// alternatives. A function looks at the next token to choose an alternative, takes the tokens of
// its own rule, and calls the functions of the rules inside it. The parser knows nothing of what
// names mean, so `f(i)` is the same tree whether f is an array or a procedure.
//
// A syntax error is reported and thrown. The block around it catches it, and goes on from the next
// semicolon.
#pragma once

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "algol/advice/faults.hpp"
#include "algol/ast.hpp"
#include "algol/scan/token.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::algol {

class Parser {
 public:
  /// The last token is `end_of_text`. If the scanner has cut the text short, nothing is said of
  /// what is missing there.
  Parser(std::vector<Token> tokens, bool cut_short, Unit& unit, Reporter& reporter)
      : tokens_(std::move(tokens)), cut_short_(cut_short), unit_(unit), reporter_(reporter) {}

  /// False if no tree worth checking could be made.
  bool unit();
  /// For tokens that are one expression and nothing else. Null after a syntax error.
  ExpressionPtr lone_expression();

 private:
  using T = TokenKind;
  struct SyntaxError {};  ///< Thrown to give up on one statement or declaration.
  struct Abandoned {};    ///< Thrown to give up on the whole text.

  /// Counts one level of nesting for as long as it lives.
  class Level {
   public:
    Level(Parser& parser, int& nesting);
    ~Level() { --nesting_; }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;

   private:
    int& nesting_;
  };

  /// Sends the labels that are met to a block's or procedure's list, for as long as it lives.
  class LabelScope {
   public:
    LabelScope(Parser& parser, std::vector<Symbol*>& labels)
        : parser_(parser), outer_(parser.labels_) {
      parser.labels_ = &labels;
    }
    ~LabelScope() { parser_.labels_ = outer_; }
    LabelScope(const LabelScope&) = delete;
    LabelScope& operator=(const LabelScope&) = delete;

   private:
    Parser& parser_;
    std::vector<Symbol*>* outer_;
  };

  // parser.cpp
  void program();
  void external();
  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  [[nodiscard]] const Token& previous() const { return tokens_[at_ > 0 ? at_ - 1 : 0]; }
  [[nodiscard]] bool at(T kind) const { return peek().kind == kind; }
  [[nodiscard]] bool on_same_line() const {
    return peek().position.line == previous().position.line;
  }
  const Token& take();
  bool accept(T kind);
  const Token& expect(T kind);
  Symbol* new_symbol(const Token& identifier, Kind kind, Type type);
  void check_links(int links);

  // errors.cpp
  void error(Position position, Advice advice);
  [[noreturn]] void fail(Advice advice);
  [[noreturn]] void fail_expecting(std::string_view what);
  void report_expecting(std::string_view what);
  void missing_semicolon(std::size_t start);
  void skip_to_semicolon(Statements* blocks);
  void report_missing_end(Position begin);

  // statements.cpp
  Block block();
  void block_items(Block& block);
  StatementPtr statement();
  void labels(Statement& statement);
  void unlabelled_statement(Statement& statement);
  void assignment_or_call(Statement& statement);
  void if_statement(Statement& statement);
  StatementPtr then_part();
  CaseStatement case_statement();
  ForStatement for_statement();
  ForElement for_element();
  [[nodiscard]] bool at_end_of_statement() const;

  // declarations.cpp
  [[nodiscard]] bool at_declaration() const;
  void declaration(std::vector<Declaration>& declarations);
  std::optional<Type> type();
  void array_list(Type type, std::vector<Declaration>& declarations);
  BoundPair bound_pair();
  SwitchDeclaration switch_declaration();
  void zone_list(std::vector<Declaration>& declarations);
  std::vector<Symbol*> identifier_list(Kind kind, Type type);
  VariableDeclaration names_of_faulty_declaration(std::size_t start);

  // procedures.cpp
  using Formals = std::unordered_map<std::string_view, Symbol*>;
  ProcedureDeclaration procedure_declaration(Type type);
  bool part_of_heading(Symbol& procedure, const std::function<void()>& rule);
  void procedure_heading(Symbol& procedure);
  void value_part(const Formals& formals);
  void specification(const Formals& formals);
  Symbol* formal(const Formals& formals);
  void check_formals(Symbol& procedure, const Formals& formals, bool sound);

  // expressions.cpp
  struct Operator {
    T token;
    BinaryOperator op;
  };
  using Rule = ExpressionPtr (Parser::*)();
  ExpressionPtr expression();
  ExpressionPtr if_expression();
  ExpressionPtr simple_expression();
  ExpressionPtr implication();
  ExpressionPtr disjunction();
  ExpressionPtr conjunction();
  ExpressionPtr negation();
  ExpressionPtr relation();
  ExpressionPtr sum();
  ExpressionPtr term();
  ExpressionPtr factor();
  ExpressionPtr primary();
  ExpressionPtr constant();
  ExpressionPtr case_expression();
  ExpressionPtr name();
  Expressions bracketed_list(std::optional<Position>* delimiter = nullptr);
  ExpressionPtr chain(Rule operand, std::initializer_list<Operator> operators);
  ExpressionPtr binary(Position position, BinaryOperator op, ExpressionPtr left,
                       ExpressionPtr right);
  [[nodiscard]] bool at_sign() const { return at(T::plus) || at(T::minus); }
  ExpressionPtr with_sign(Rule operand);
  ExpressionPtr unary(UnaryOperator op, Rule operand);
  ExpressionPtr node(Position position, decltype(Expression::node)&& content, int links = 0);

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  bool cut_short_;
  Unit& unit_;
  Reporter& reporter_;
  std::vector<Symbol*>* labels_ = nullptr;
  std::vector<Symbol*> strays_;  ///< Specified in the heading being parsed, but not its formals.
  int statement_nesting_ = 0;
  int expression_nesting_ = -1;  ///< The outermost expression is not inside anything.
  int else_if_links_ = 0;        ///< In the chains of if statements around the present place.
};

}  // namespace rc4000::algol
