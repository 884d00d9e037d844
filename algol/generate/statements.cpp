// The statements, but for blocks and for statements.
#include "algol/generate/generator.hpp"

namespace rc4000::algol {

void Generator::statement(const Statement& statement) {
  if (!statement.labels.empty()) {
    for (const Symbol* label : statement.labels) {
      const Label place = module_.targets.at(label).label;
      code_.define(place);
      module_.object.named_labels.emplace_back(place, label->name);
    }
    code_.line = statement.position.line;
    guard_label();
    restore_top();
  }
  if (!std::holds_alternative<Block>(statement.node) &&
      !std::holds_alternative<DummyStatement>(statement.node)) {
    code_.start_statement(statement.position.line);
  }
  const Scratch temporaries(code_);
  std::visit([this](const auto& node) { this->generate(node); }, statement.node);
}

// The subscripts of the left parts are evaluated first, from left to right.
void Generator::generate(const Assignment& assignment) {
  std::vector<Place> places;
  places.reserve(assignment.left_parts.size());
  for (const ExpressionPtr& variable : assignment.left_parts) {
    places.push_back(left_part(*variable));
  }
  const Type type = assignment.left_parts.front()->type;
  load(value_of(*assignment.value), type);
  for (const Place& place : places) store(place, type);
}

void Generator::generate(const ProcedureStatement& statement) {
  call(std::get<Name>(statement.call->node), Type::none);
}

// A label's value is its frame and its address. Each frame knows its own top of the stack, so
// taking up the label's frame releases all the frames above it.
void Generator::generate(const GotoStatement& statement) {
  if (const auto* name = std::get_if<Name>(&statement.target->node)) {
    const auto target = module_.targets.find(name->symbol);
    if (target != module_.targets.end() && target->second.level == code_.level()) {
      code_.jump(target->second.label);
      return;
    }
  }
  load(value_of(*statement.target), Type::label);
  code_.emit(Opcode::rl, w2, register_word(w0));
  code_.emit(Opcode::jl, no_register, indexed(x1));
}

void Generator::generate(const IfStatement& statement) {
  const Label otherwise = code_.new_label();
  jump_on(*statement.condition, false, otherwise);
  this->statement(*statement.then_part);
  if (!statement.else_part) {
    code_.define(otherwise);
    return;
  }
  const Label done = code_.new_label();
  code_.jump(done);
  code_.define(otherwise);
  this->statement(*statement.else_part);
  code_.define(done);
}

void Generator::generate(const CaseStatement& statement) {
  load(value_of(*statement.selector), Type::integer);
  choose(statement.choices.size(), [&](std::size_t i) { this->statement(*statement.choices[i]); });
}

// Runs the choice whose number, counted from 1, is in w1. After a check of its range, the
// number picks an address out of a table.
void Generator::choose(std::size_t choices, const std::function<void(std::size_t)>& choice) {
  std::vector<Datum> entries;
  entries.reserve(choices);
  for (std::size_t i = 0; i < choices; ++i) entries.emplace_back(code_.new_label());

  code_.emit(Opcode::sh, w1, immediate(static_cast<int>(choices)));
  code_.emit(Opcode::sh, w1, number(0));
  code_.call(core_.case_alarm);
  code_.emit(Opcode::ls, w1, number(1));
  code_.emit(Opcode::wa, w1, literal(Literal{code_.data(entries)}));
  code_.emit(Opcode::jl, no_register, code_.contents(indexed(x1, -2)));

  const Label done = code_.new_label();
  for (std::size_t i = 0; i < choices; ++i) {
    code_.define(std::get<Label>(entries[i]));
    choice(i);
    if (i + 1 < choices) code_.jump(done);
  }
  code_.define(done);
}

}  // namespace rc4000::algol
