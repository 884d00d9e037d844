// The last stage: writes the checked tree as Algol 5.
//
// Most tokens only change their spelling. Where Algol 5 lacks a construct, or gives it another
// meaning, the writer says the same in other words, mostly by calling a procedure of
// library/constructs.alg. Each such case has an example above its function. What cannot be said in
// Algol 5 is refused. The tree is walked from the leaves up, so each node's text can be wrapped
// around that of its parts.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "algol/translate/draft.hpp"
#include "algol/translate/renaming.hpp"
#include "algol/translate/translate.hpp"
#include "algol/translate/tree.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::algol60 {

/// Sets the translation's text, places and names, unless it reports an error.
void write(const Tree& tree, Translation& translation, Reporter& reporter);

class Writer {
 public:
  /// No name of the program is spelt as one of `library_names`.
  Writer(const Tree& tree, const std::set<std::string>& library_names, Reporter& reporter);

  void program();

  Draft draft;
  Renaming renaming;
  std::set<std::string> library_used;

 private:
  /// What the place of an arithmetic expression does with its value.
  enum class Need {
    any,
    real,     ///< It is made a real at once, so it need not fit in a word.
    integer,  ///< It must have the type integer in Algol 5 too.
  };

  /// The three parameters that stand for a formal of either type. The first two are the same
  /// variable, seen as a real and as an integer, and the third tells which it really is.
  struct Views {
    std::string as_real;
    std::string as_integer;
    std::string is_real;

    [[nodiscard]] std::string list() const { return as_real + ", " + as_integer + ", " + is_real; }
  };

  /// How the copy of an array is made: its bounds, lower and upper in turn, and what fills it.
  struct Copying {
    std::vector<std::string> bounds;
    std::string statement;
  };

  // write_statements.cpp
  void statement(const Node& node);
  void assignment(const Node& node);
  void procedure_statement(const Node& call);
  void print(const Node& call);
  void jump(const Node& node);
  void loop(const Node& node);
  void loop_by_either_type(const Node& node);
  void loop_by_element(const Node& node);
  std::string library(std::string_view name);
  void refuse(const Node& node, std::string message, std::string hint = {});

  // write_declarations.cpp
  void block(const Node& node);
  void bounds(const Node& segment);
  void own_arrays(const Node& declaration);
  void procedure(const Node& node);
  std::string specifications(const Symbol& procedure);
  std::string copy_value_arrays(const Node& node);
  Copying copying_of(const Symbol& formal, const std::string& copy, const std::string& given,
                     Type type_of_given);
  void array_of_either_type(const Node& actual);
  const std::string& name_of(const Symbol& symbol);
  const Views& views_of(const Symbol& formal);

  // write_expressions.cpp
  static Need need_of(Type type) { return type == Type::real ? Need::real : Need::any; }
  void expression(const Node& node, Need need = Need::any);
  void constant(const Node& node, Need need);
  void operation(const Node& node, Need need);
  void monadic_operation(const Node& node, Need need);
  void named_operand(const Node& node, Need need);
  void skip_guarded_operand(const Node& node);
  void power(const Node& node, Need need);
  void keep_abs_real(const Node& operand);
  void call(const Node& node);
  void library_call(const Node& node);
  void actual_of_either_type(const Node& actual, const Symbol& formal);

  const Tree& tree_;
  Reporter& reporter_;
  /// Where a symbol has another spelling than others of its name.
  std::unordered_map<const Symbol*, std::string> spellings_;
  std::unordered_map<const Symbol*, Views> views_;
  std::size_t last_doubled_ = 0;  ///< The first token of the last actual that was written twice.

  // For the block that is put around the program, if it needs one:
  std::string outer_declarations_;
  std::string end_label_;
  std::string no_reals_;
  std::string no_integers_;
};

}  // namespace rc4000::algol60
