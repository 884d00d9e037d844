// Finds the routines of a program, starting from its outermost block, and generates each in turn.
#include "algol/generate/generate.hpp"

#include "algol/generate/generator.hpp"
#include "algol/runtime/core.hpp"

namespace rc4000::algol {

Label Module::schedule(Routine routine, const Context& context,
                       std::function<void(Generator&)> body) {
  const Label entry{object.labels++};
  routine.file = context.file;
  pending.push_back({std::move(routine), entry, context, std::move(body)});
  return entry;
}

void Module::schedule_procedure(const ProcedureDeclaration& declaration, const Context& context) {
  const Symbol& symbol = *declaration.symbol;
  const bool is_program = context.level == 0 && !context.text->unit->external;
  const Routine routine{symbol.name, is_program ? Routine::Role::program : Routine::Role::procedure,
                        0, is_program ? declaration.body->position.line : symbol.position.line};
  const Label entry = schedule(routine, context, [&declaration](Generator& generator) {
    generator.procedure_body(declaration);
  });
  callees[&symbol] = {entry, context};
}

void Module::schedule_text(const CheckedUnit& text) {
  const Unit& unit = *text.unit;
  const int file = static_cast<int>(object.files.size());
  object.files.push_back({unit.source, text.origin, text.options.spill});
  object.external_names.push_back(unit.external ? unit.procedure.symbol->name : "");
  schedule_procedure(unit.procedure, {&text, file});
}

Module::Callee& Module::callee(const Symbol& symbol) {
  if (!callees.contains(&symbol)) {
    const CheckedUnit& text = catalog.text_of(symbol);
    if (text.primitive) {
      const auto entry = core.names.find(symbol.name);
      object.lacks_primitive |= entry == core.names.end();
      callees[&symbol] = {entry != core.names.end() ? entry->second : Address{}, {&text}};
      object.reads_clock |= symbol.name == "clockticks";
    } else {
      schedule_text(text);
    }
  }
  return callees.at(&symbol);
}

Generator::Generator(Module& module, RoutineCode& routine, const Module::Context& context)
    : module_(module),
      routine_(routine),
      context_(context),
      options_(context.text->options),
      core_(module.core),
      code_(module.object, routine, context.level) {
  code_.line = routine.routine.line;
  code_.prologue();
}

ObjectCode generate(const CheckedUnit& program, const Catalog& catalog) {
  Module module{catalog, core(program.options.monitor)};
  ObjectCode& object = module.object;
  object.monitor = program.options.monitor;
  module.schedule_text(program);
  while (!module.pending.empty()) {
    Module::Pending next = std::move(module.pending.front());
    module.pending.pop_front();

    RoutineCode routine{std::move(next.routine), next.entry, Label{object.labels++},
                        static_cast<int>(object.scopes.size())};
    object.scopes.push_back({next.context.scope, static_cast<int>(object.routines.size())});
    Generator generator(module, routine, next.context);
    next.body(generator);
    object.routines.push_back(std::move(routine));
  }
  return std::move(module.object);
}

}  // namespace rc4000::algol
