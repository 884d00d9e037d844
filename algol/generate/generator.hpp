// The fourth stage: from the checked tree to operations, which are instructions whose addresses are
// still labels and constants.
//
// The generator walks the tree once, a routine at a time. An expression leaves its value in w1, or
// in w0 and w1 if it takes two words. An operator finds its left operand there, and takes its right
// operand from the store. If the right operand must be worked out first, it waits in a temporary in
// the frame. So `x := x - y/z` becomes
//
//     dl w1 y,  fd w1 z,  ds w1 temporary,  dl w1 x,  fs w1 temporary,  ds w1 x
//
// Procedures, thunks and switches are routines of their own. When the generator meets one, it puts
// it in a queue and goes on; the library's procedures join the queue when they are first called.
// docs/compiler.md shows more of the code that is made.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <span>
#include <unordered_map>

#include "algol/catalog.hpp"
#include "algol/generate/value.hpp"
#include "algol/runtime/core.hpp"

namespace rc4000::algol {

class Generator;

/// What the routines of one program share.
struct Module {
  /// Where a routine stands in the text.
  struct Context {
    const CheckedUnit* text = nullptr;
    int file = 0;
    int level = 0;
    std::optional<int> scope;
  };
  /// A routine that has been referred to and is still to be generated.
  struct Pending {
    Routine routine;
    Label entry{};
    Context context;
    std::function<void(Generator&)> body;
  };
  /// A procedure or a switch.
  struct Callee {
    std::variant<Label, Address> entry;
    Context context;
    std::optional<Label> adaptor;
    Place result;
  };
  /// A label of the Algol text.
  struct Target {
    Label label{};
    int level = 0;
  };

  const Catalog& catalog;
  const Core& core;
  ObjectCode object;
  std::deque<Pending> pending;
  std::unordered_map<const Symbol*, Place> places;
  std::unordered_map<const Symbol*, Callee> callees;
  std::unordered_map<const Symbol*, Target> targets;
  std::map<Layout, Label> layouts;

  Label schedule(Routine routine, const Context& context, std::function<void(Generator&)> body);
  void schedule_procedure(const ProcedureDeclaration& declaration, const Context& context);
  void schedule_text(const CheckedUnit& text);
  /// Takes a procedure of the catalog into the program when it is first needed.
  Callee& callee(const Symbol& symbol);
};

/// Generates one routine.
class Generator {
 public:
  Generator(Module& module, RoutineCode& routine, const Module::Context& context);

  // The bodies of the kinds of routine.
  void procedure_body(const ProcedureDeclaration& declaration);
  void switch_body(const SwitchDeclaration& declaration);
  void thunk_body(const Value& actual, Type wanted);
  void adaptor_body(const Symbol& procedure);

 private:
  using Scratch = Emitter::Scratch;
  using Body = std::function<void()>;

  // declarations.cpp
  void block(const Block& block);
  void declare(const Symbol& symbol, Place place);
  void declare_labels(const std::vector<Symbol*>& labels);
  void allocate(const Declaration& declaration);
  void create_arrays(const ArrayDeclaration& declaration);
  void clear_variable(Place place, Type type);
  void clear_elements(Place old_top, Type type);
  void create_zones(const ZoneDeclaration& declaration);
  void save_top();
  void restore_top();
  [[nodiscard]] Module::Context inside() const;

  // statements.cpp
  void statement(const Statement& statement);
  void generate(const DummyStatement& /*dummy*/) {}
  void generate(const Assignment& assignment);
  void generate(const ProcedureStatement& statement);
  void generate(const GotoStatement& statement);
  void generate(const IfStatement& statement);
  void generate(const CaseStatement& statement);
  void generate(const Block& statement) { block(statement); }
  void choose(std::size_t choices, const std::function<void(std::size_t)>& choice);

  // loops.cpp
  void generate(const ForStatement& statement);
  void note_current_loop();
  void guard_label();
  void for_element(const Expression& variable, const ForElement& element, const Body& body);
  void fixed_step_loop(const Expression& variable, const ForElement& element, const Body& body);
  void varying_step_loop(const Expression& variable, const ForElement& element, const Body& body);

  // variables.cpp
  Value value_of(const Expression& expression);
  Value string_value(const std::string& codes);
  Label layout_table(const Layout& layout);
  Place place_of(const Symbol& symbol);
  Place record_of(const Symbol& array_or_zone);
  [[nodiscard]] static bool has_address(const Value& value);
  void load_address(const Value& variable);
  void final_index(const Name& element);
  void element_address(const Expression& element);
  void call_for_array(Address entry, const Symbol& array);
  Place left_part(const Expression& variable);
  void store(const Place& place, Type type);
  void assign(const Expression& variable, const Value& value);

  // expressions.cpp
  void load(const Value& value, Type wanted);
  void convert(Type from, Type to);
  Value saved(const Value& value, Type wanted);
  Value load_left(Value left, Type left_type, Value right, Type right_type);
  Operand operand_of(const Value& value);
  Operand count_of(const Value& value);
  void evaluate(const Expression& expression);
  void evaluate_name(const Expression& expression);
  void evaluate_chain(const Expression& expression);

  // operators.cpp
  void unary(const Unary& unary);
  void binary(BinaryOperator op, const Value& left, const Value& right);
  void real_arithmetic(BinaryOperator op, const Value& left, const Value& right);
  void integer_arithmetic(BinaryOperator op, const Value& left, const Value& right);
  void power(const Value& base, const Value& exponent);
  void bit_pattern(BinaryOperator op, const Value& left, const Value& right);
  void logic(BinaryOperator op, const Value& left, const Value& right);
  void alarm_on_overflow();
  void integer_operation(Opcode opcode, Operand operand, const std::string& array = {});
  void param_alarm(ParameterCheck check);

  // conditions.cpp
  bool skip_on(BinaryOperator relation, const Value& left, const Value& right, bool preferred);
  void relation_value(BinaryOperator relation, const Value& left, const Value& right);
  void jump_on(BinaryOperator relation, const Value& left, const Value& right, bool outcome,
               Label target);
  void jump_on(const Expression& condition, bool outcome, Label target);

  // calls.cpp
  void call(const Name& name, Type wanted);
  void call(const Symbol& procedure, std::vector<Value> actuals);
  void call_formal(const Name& name, Type wanted);
  void call_switch(const Name& name);
  void load_parameter(const Value& actual, Kind kind, Type type);
  void load_name_parameter(const Value& actual, Type wanted);
  void load_routine(const Symbol& symbol);
  Operand entry_of(const Module::Callee& callee);
  void pass(int offset, bool two_words);
  std::vector<Value> values_of(const Expressions& expressions);

  // input_output.cpp
  void call_variadic(const Name& name, bool count_wanted);

  Module& module_;
  RoutineCode& routine_;
  Module::Context context_;
  const Options& options_;
  const Core& core_;
  Emitter code_;
  /// Holds the top of the stack as it should be in the current block, if arrays can move it.
  std::optional<Place> saved_top_;
  const ForStatement* loop_ = nullptr;  ///< The innermost whose body is being generated.
  /// In a procedure that guards its for statements, holds the number of the one that is running.
  std::optional<Place> current_loop_;
};

/// Whether the formal's slot in the frame is two words long.
bool takes_two_words(const Symbol& formal);

bool is_relation(BinaryOperator op);

}  // namespace rc4000::algol
