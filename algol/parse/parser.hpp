// The second stage: from tokens to a tree, by recursive descent. Each function is named after the
// rule of the grammar that stands above it: [ ] is optional, { } is repeated, | parts alternatives.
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
#include <vector>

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

 private:
  using T = TokenKind;
  struct SyntaxError {};
  struct Abandoned {};

  /// Counts one level of nesting for as long as it lives.
  class Level {
   public:
    explicit Level(Parser& parser);
    ~Level();
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;

   private:
    Parser& parser_;
    int depth_;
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
  [[nodiscard]] bool at_word(std::string_view identifier) const {
    return at(T::identifier) && peek().text == identifier;
  }
  const Token& take();
  bool accept(T kind);
  const Token& expect(T kind);
  Symbol* new_symbol(const Token& identifier, Kind kind, Type type);
  void check_depth(int below);

  // errors.cpp
  void error(Position position, std::string message, std::string hint = {});
  [[noreturn]] void fail(std::string message, std::string hint = {});
  [[noreturn]] void fail_expecting(std::string_view what);
  void report_expecting(std::string_view what);
  void missing_semicolon(std::size_t start);
  void report_late_declaration(const Block& block);
  void mend_foreign_not();
  void mend_foreign_operator();
  void skip_to_semicolon(Statements* blocks);
  void note_indentation(std::size_t begin);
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
  bool later_loop(Statement& statement);
  [[nodiscard]] bool at_end_of_statement() const;

  // declarations.cpp
  [[nodiscard]] bool at_declaration() const;
  [[nodiscard]] bool at_later_declarator() const;
  void refuse_field();
  void refuse_zone_array();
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
  Expressions bracketed_list();
  ExpressionPtr chain(Rule operand, std::initializer_list<Operator> operators);
  ExpressionPtr binary(Position position, BinaryOperator op, ExpressionPtr left,
                       ExpressionPtr right);
  [[nodiscard]] bool at_sign() const { return at(T::plus) || at(T::minus); }
  ExpressionPtr with_sign(Rule operand);
  ExpressionPtr unary(UnaryOperator op, Rule operand);
  ExpressionPtr node(Position position, decltype(Expression::node)&& content, int height_below = 0);

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  bool cut_short_;
  Unit& unit_;
  Reporter& reporter_;
  std::vector<Symbol*>* labels_ = nullptr;
  std::vector<Symbol*> strays_;  ///< Specified in the heading being parsed, but not its formals.
  int nesting_ = 0;
  int depth_ = 0;  ///< Of the tree above the node being built.
  /// The first `begin` whose `end` stands further left than the line of the `begin` starts.
  std::optional<Position> outdented_;
};

}  // namespace rc4000::algol
