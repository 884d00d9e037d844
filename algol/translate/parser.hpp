// The third stage: from tokens to a tree, by recursive descent. Each function stands under its rule
// of the grammar. The parser makes a symbol for each declaration and label, but does not yet look
// any name up. It stops at the first syntax error.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "algol/translate/tree.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::algol60 {

class Parser {
 public:
  /// The tree must have its tokens.
  Parser(Tree& tree, Reporter& reporter) : tree_(tree), reporter_(reporter) {}

  /// Sets the tree's root, or reports an error.
  void parse();

 private:
  using Formals = std::unordered_map<std::string, Symbol*>;
  struct SyntaxError {};

  /// Counts how deep the parser's own calls are nested, for as long as it lives.
  class Level {
   public:
    Level(Parser& parser, int& depth);
    ~Level() { --depth_; }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;

   private:
    int& depth_;
  };

  // parser.cpp
  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const;
  [[nodiscard]] bool at(T kind) const { return peek().kind == kind; }
  bool accept(T kind);
  void expect(T kind, std::string_view what);
  [[noreturn]] void fail(std::string message, std::string hint = {});
  [[noreturn]] void fail_expecting(std::string_view what);
  Node* node(Form form, std::size_t first, std::vector<Node*> parts = {});
  Symbol* new_symbol(Kind kind, Type type);

  Node* expression();
  Node* operation(int priority);
  Node* operand(int priority);
  Node* primary();
  Node* name();

  // parse_statements.cpp
  Node* program();
  Node* block();
  void labels();
  Node* statement();
  Node* assignment_or_call();
  Node* if_statement();
  Node* for_statement();
  Node* for_element();

  // parse_declarations.cpp
  Node* declaration();
  Type type();
  Node* array_segment(Type type, bool own);
  Node* switch_declaration();
  Node* procedure_declaration(Type type, std::size_t first);
  Formals formal_parameters(Symbol& procedure);
  void specification(const Formals& formals);

  Tree& tree_;
  Reporter& reporter_;
  std::size_t at_ = 0;
  std::vector<Symbol*>* scope_ = nullptr;        ///< Where declarations and labels go.
  std::vector<Symbol*>* loop_labels_ = nullptr;  ///< Where labels go too, in the body of a loop.
  int statement_depth_ = 0;
  int expression_depth_ = 0;
};

}  // namespace rc4000::algol60
