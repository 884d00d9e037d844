// The program and its statements.
#include <fmt/core.h>

#include <algorithm>

#include "algol/compiler.hpp"
#include "algol/translate/library.hpp"
#include "algol/translate/meaning.hpp"
#include "algol/translate/writer.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::algol60 {

// Which library procedures the translation needs is known only when it has been written. If one of
// them has a name that the program uses too, it is written again, with that name kept clear.
void write(const Tree& tree, Translation& translation, Reporter& reporter) {
  std::set<std::string> library_names;
  while (true) {
    Writer writer(tree, library_names, reporter);
    writer.program();
    if (reporter.failed()) return;
    const std::set<std::string>& used = writer.library_used;
    if (std::none_of(used.begin(), used.end(),
                     [&](const std::string& name) { return writer.renaming.has(name); })) {
      writer.draft.finish(translation);
      translation.original_names = writer.renaming.original_names();
      return;
    }
    library_names = used;
  }
}

Writer::Writer(const Tree& tree, const std::set<std::string>& library_names, Reporter& reporter)
    : draft(tree.tokens), renaming(tree, library_names), tree_(tree), reporter_(reporter) {
  for (std::size_t i = 0; i < tree.tokens.size(); ++i) {
    const Token& token = tree.tokens[i];
    if (token.kind == TokenKind::name) draft.replace(i, renaming.of(token.text));
  }
  for (const std::size_t token : tree.needless) draft.drop(token, token);
}

/// A block is put around the program if something must stand outside it: the procedures and labels
/// before its `begin`, its own arrays, or the label that `stop` jumps to. If procedures follow the
/// program, it becomes a procedure too, since no statement may stand before a declaration:
///
///     begin p end; procedure p; S          begin procedure program; begin p end; procedure p; S;
///                                            program end
void Writer::program() {
  const Node& root = *tree_.root;
  for (const Symbol& symbol : tree_.symbols) {
    if (symbol.own || symbol.repeated) {
      spellings_[&symbol] = renaming.unique(symbol);
      draft.replace(symbol.token, name_of(symbol));
    }
    if (symbol.library == nullptr || symbol.name != "stop") continue;
    end_label_ = renaming.invent("stopped");
    if (symbol.passed) outer_declarations_ = fmt::format("procedure stop; goto {}; ", end_label_);
  }
  for (const Node* part : root.parts) statement(*part);

  const std::string mark = " " + std::string(algol::algol60_mark);
  std::string closing;
  if (root.parts.back()->form != Form::block) {
    const std::string name = renaming.invent("program");
    draft.put_before(tree_.program_start, "procedure " + name + "; ");
    closing = (tree_.tokens[root.last].kind == TokenKind::semicolon ? " " : "; ") + name;
  }
  if (!end_label_.empty()) closing += "; " + end_label_ + ":";
  if (root.parts.back()->first == 0 && outer_declarations_.empty() && closing.empty()) {
    draft.put_after(0, mark);
  } else {
    draft.wrap(root, "begin" + mark + " " + outer_declarations_, closing + " end");
  }
}

/// Writes a statement or a declaration. An `if` right after `then` gets a `begin` and an `end`.
void Writer::statement(const Node& node) {
  switch (node.form) {
    case Form::block: block(node); break;
    case Form::procedure: procedure(node); break;
    case Form::assignment: assignment(node); break;
    case Form::procedure_statement: procedure_statement(*node.parts[0]); break;
    case Form::jump: jump(node); break;
    case Form::loop: loop(node); break;
    case Form::conditional:
      expression(*node.parts[0]);
      for (std::size_t i = 1; i < node.parts.size(); ++i) statement(*node.parts[i]);
      if (node.irregular) draft.wrap(node, "begin ", " end");
      break;
    case Form::switch_list:
      for (const Node* target : node.parts) expression(*target);
      break;
    case Form::arrays:
      if (node.parts[0]->declared[0]->own) {
        own_arrays(node);
      } else {
        for (const Node* segment : node.parts) bounds(*segment);
      }
      break;
    default: break;
  }
}

/// If x is a formal of either type:
///
///     x := e          store(x, x_integer, x_is_real, e)
void Writer::assignment(const Node& node) {
  const Node& variable = *node.parts.front();
  const Node& value = *node.parts.back();
  for (std::size_t i = 0; i + 1 < node.parts.size(); ++i) {
    const Node& part = *node.parts[i];
    expression(part);
    if (part.symbol->either_type && node.parts.size() > 2) {
      refuse(part,
             in_quotes(part.symbol->name) + " is given a variable of the other type, so a " +
                 "multiple assignment to it cannot be translated",
             "assign to it in a statement of its own");
    }
  }
  expression(value, need_of(variable.type));
  if (!variable.symbol->either_type) return;
  if (variable.type == Type::integer && value.type == Type::real) draft.wrap(value, "round(", ")");
  draft.replace(variable.first, views_of(*variable.symbol).list());
  draft.replace(value.first - 1, ", ");
  draft.wrap(node, library("store") + "(", ")");
}

void Writer::procedure_statement(const Node& call) {
  const LibraryProcedure* known = call.symbol->library;
  if (known != nullptr && known->name == "stop") {
    draft.replace(call.first, "goto " + end_label_);
  } else if (calls_library(call, "print")) {
    print(call);
  } else {
    this->call(call);
    if (call.form == Form::name && lacks_channel(call)) draft.put_after(call.last, "(1)");
  }
}

///     print(a, b)          begin print(a); print(b) end
void Writer::print(const Node& call) {
  for (const Node* actual : call.parts) {
    expression(*actual, Need::real);
    const std::string name = library(actual->type == Type::string ? "PRINTTEXT" : "print");
    if (actual == call.parts.front()) {
      draft.replace(call.first, name);
    } else {
      draft.replace(actual->first - 1, "); " + name + "(");
    }
  }
  if (call.parts.size() > 1) draft.wrap(call, "begin ", " end");
}

/// A jump to a switch element that does not exist does nothing in Algol 60, and is an alarm in
/// Algol 5. For a switch of three labels:
///
///     go to s[i]          gotoswitch(s, i, 3)
void Writer::jump(const Node& node) {
  const Node& target = *node.parts[0];
  expression(target);
  if (target.form != Form::element || target.symbol->is_formal()) return;
  const auto length = static_cast<std::int64_t>(target.symbol->dimensions);
  const std::int64_t known = tree_.constant_value(*target.parts[0]).value_or(0);
  if (known >= 1 && known <= length) return;
  draft.replace(node.first, library("gotoswitch") + "(");
  draft.replace(target.first + 1, ", ");
  draft.replace(target.last, fmt::format(", {})", length));
}

void Writer::loop(const Node& node) {
  const Node& variable = *node.parts.front();
  const Need need = need_of(variable.type);
  expression(variable);
  for (std::size_t i = 1; i + 1 < node.parts.size(); ++i) {
    const Node& element = *node.parts[i];
    if (element.form == Form::step_element || element.form == Form::while_element) {
      for (const Node* part : element.parts) expression(*part, need);
    } else {
      expression(element, need);
    }
  }
  statement(*node.parts.back());
  if (variable.symbol->either_type) loop_by_either_type(node);
  if (variable.form == Form::element) loop_by_element(node);
}

/// The library assigns to the controlled variable, and a new variable only keeps the loop going.
///
///     for x := a step b until c do S
///
///     begin integer begun; begun := 0;
///       for begun := begun while steps(begun, x, x_integer, x_is_real, a, b, c) do S
///     end
void Writer::loop_by_either_type(const Node& node) {
  const Node& variable = *node.parts.front();
  const std::string views = views_of(*variable.symbol).list();
  const std::string begun = renaming.invent("begun");
  draft.replace(variable.first, begun);
  for (std::size_t i = 1; i + 1 < node.parts.size(); ++i) {
    const Node& element = *node.parts[i];
    if (element.form == Form::step_element) {
      draft.replace(element.parts[1]->first - 1, ", ");
      draft.replace(element.parts[2]->first - 1, ", ");
      draft.wrap(element, fmt::format("{0} while {1}({0}, {2}, ", begun, library("steps"), views),
                 ")");
    } else {
      const Node& value = element.form == Form::while_element ? *element.parts[0] : element;
      draft.wrap(value, fmt::format("{}({}, ", library("store"), views), ")");
    }
  }
  draft.wrap(node, fmt::format("begin integer {0}; {0} := 0; ", begun), " end");
}

/// Algol 5 lets a subscripted variable control a loop only through a name parameter.
///
///     for a[i] := ... do S
///
///     begin procedure loop(element); real element; for element := ... do S; loop(a(i)) end
void Writer::loop_by_element(const Node& node) {
  const Node& variable = *node.parts.front();
  const std::string actual = draft.copy_of(variable);
  const std::string procedure = renaming.invent("loop");
  const std::string formal = renaming.invent("element");
  draft.drop(variable.first, variable.last);
  draft.replace(variable.first, formal);
  draft.wrap(node,
             fmt::format("begin procedure {0}({1}); {2} {1}; ", procedure, formal,
                         specifier(Kind::simple, variable.type)),
             fmt::format("; {}({}) end", procedure, actual));
}

/// Notes that the translation uses this procedure of the library, and gives its name back.
std::string Writer::library(std::string_view name) {
  return *library_used.emplace(name).first;
}

void Writer::refuse(const Node& node, std::string message, std::string hint) {
  reporter_.error(tree_.position_of(node), std::move(message), std::move(hint));
}

}  // namespace rc4000::algol60
