// read and write take any number of parameters of any type. The types are known here, so each item
// becomes a call of the library procedure for its type.
#include "algol/generate/generator.hpp"
#include "algol/runtime/frame.hpp"

namespace rc4000::algol {

// `write(out, <<dd>, i, <:cm:>)` becomes
//
//     layout := <<dd>; writeinteger(out, i, layout); writestring(out, <:cm:>, layout)
//
// where `layout` is a temporary. If the value of the call is used, another temporary adds up the
// counts that the library's procedures give.
void Generator::call_variadic(const Name& name, bool count_wanted) {
  const Scratch temporaries(code_);
  const auto zeroed = [&] { return std::get<Place>(saved(integer_value(0), Type::integer).from); };
  const bool writing = name.symbol->variadic == Variadic::write;
  const Place count = count_wanted ? zeroed() : Place{};
  const Place layout_slot = writing ? zeroed() : Place{};
  const Value layout{layout_slot, Type::integer};

  const std::vector<Value> items = values_of(name.arguments);
  const Value& zone = items.front();
  int reads = 0;
  // Whether the layout in force may round an integer, as <<dd00> does. Only then is the procedure
  // for that linked. A string that is not a constant may turn out to be any layout.
  bool may_round = false;
  const auto transfer = [&](const char* procedure, std::vector<Value> actuals) {
    call(Catalog::internal(procedure), std::move(actuals));
    if (!count_wanted) return;
    if (!writing) module_.object.tested_reads.emplace_back(code_.label_last(), reads++);
    code_.emit(Opcode::wa, w1, code_.reach(count));
    store(count, Type::integer);
  };

  for (std::size_t i = 1; i < items.size(); ++i) {
    const Value& item = items[i];
    const Expression& written = *name.arguments[i];
    const bool real = item.type == Type::real;
    const auto* variable = std::get_if<Name>(&written.node);
    code_.line = written.position.line;

    if (const auto* constant = std::get_if<LayoutConstant>(&written.node)) {
      code_.emit(Opcode::al, w1, to(layout_table(constant->layout)));
      store(layout_slot, Type::integer);
      may_round = constant->layout.significant < constant->layout.before_point;
    } else if (item.type == Type::string) {
      transfer("writestring", {zone, item, layout});
      may_round = may_round || !std::holds_alternative<StringConstant>(written.node);
    } else if (item.type == Type::boolean) {
      transfer("writechars", {zone, item, items[++i]});
    } else if (writing && real) {
      transfer("writereal", {zone, item, layout});
    } else if (writing) {
      transfer(may_round ? "writerounded" : "writeinteger", {zone, item, layout});
    } else if (variable->symbol->kind == Kind::array && variable->arguments.empty()) {
      const Scratch bounds(code_);
      const Place description = record_of(*variable->symbol);
      load({description + dope::below, Type::integer}, Type::integer);
      code_.emit(Opcode::al, w1, indexed(x1, 1));
      const Value first = saved(in_registers(Type::integer), Type::integer);
      transfer(real ? "readreals" : "readintegers",
               {zone, item, first, {description + dope::last, Type::integer}});
    } else {
      transfer(real ? "readreal" : "readinteger", {zone, item});
    }
  }
  if (count_wanted) load({count, Type::integer}, Type::integer);
}

}  // namespace rc4000::algol
