// Binds each name to its declaration, or else to the library.
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "algol/translate/library.hpp"
#include "algol/translate/meaning.hpp"
#include "emu/text/escape.hpp"
#include "emu/text/typos.hpp"

namespace rc4000::algol60 {
namespace {

class Binder {
 public:
  Binder(Tree& tree, Style style, Reporter& reporter)
      : tree_(tree), style_(style), reporter_(reporter) {}

  /// Binds the names in a declaration, statement or expression, and notes which are assigned to.
  void visit(Node& node) {
    switch (node.form) {
      case Form::block: block(node); break;
      case Form::procedure: procedure(node); break;
      case Form::loop: loop(node); break;
      case Form::procedure_statement:
        use(*node.parts[0]);
        if (Symbol* symbol = node.parts[0]->symbol) symbol->called = true;
        break;
      case Form::name:
      case Form::element: use(node); break;
      case Form::call: function_call(node); break;
      case Form::jump:
      case Form::switch_list:
        for (Node* target : node.parts) designational(*target);
        break;
      default:
        for (Node* part : node.parts) visit(*part);
    }
    if (node.form == Form::assignment) {
      for (std::size_t i = 0; i + 1 < node.parts.size(); ++i) assign_to(*node.parts[i]);
    }
  }

  Passings passings;

 private:
  struct Declared {
    Symbol* symbol;
    int depth;
  };

  /// The labels in the body of a loop belong to the block, by the Revised Report. By the Modified
  /// Report they belong to the loop, so two loops may use the same label. To suit both, they are
  /// opened with the block, where they give way to any other of their name, and again with the
  /// loop.
  void open(const std::vector<Symbol*>& symbols, bool for_loop = false) {
    ++depth_;
    for (Symbol* symbol : symbols) {
      std::vector<Declared>& stack = in_sight_[symbol->name];
      const bool is_second = !stack.empty() && stack.back().depth == depth_;
      if (is_second && !for_loop && (symbol->in_loop || stack.back().symbol->in_loop)) {
        Symbol* first = stack.back().symbol;
        (symbol->in_loop ? symbol : first)->repeated = true;
        if (symbol->in_loop) symbol = first;
      } else if (is_second) {
        reporter_.error(tree_.tokens[symbol->token].position,
                        fmt::format("{} is already declared in line {}", in_quotes(symbol->name),
                                    tree_.tokens[stack.back().symbol->token].position.line));
      }
      stack.push_back({symbol, depth_});
    }
  }

  void close(const std::vector<Symbol*>& symbols) {
    for (const Symbol* symbol : symbols) in_sight_[symbol->name].pop_back();
    --depth_;
  }

  /// The bounds of arrays see only the names outside their block.
  void block(Node& node) {
    declared_with_bounds_ = &node.declared;
    for (Node* part : node.parts) {
      if (part->form == Form::arrays) visit(*part);
    }
    declared_with_bounds_ = nullptr;
    open(node.declared);
    for (Node* part : node.parts) {
      if (part->form != Form::arrays) visit(*part);
    }
    close(node.declared);
  }

  void loop(Node& node) {
    for (std::size_t i = 0; i + 1 < node.parts.size(); ++i) visit(*node.parts[i]);
    assign_to(*node.parts[0]);
    open(node.declared, true);
    visit(*node.parts.back());
    close(node.declared);
  }

  void procedure(Node& node) {
    open_procedures_.insert(node.symbol);
    open(node.symbol->formals);
    open(node.declared);
    visit(*node.parts[0]);
    close(node.declared);
    close(node.symbol->formals);
    open_procedures_.erase(node.symbol);
  }

  /// Visits an expression that must give a label. Only there does a number stand for one.
  void designational(Node& node) {
    if (node.form == Form::choice) {
      visit(*node.parts[0]);
      designational(*node.parts[1]);
      designational(*node.parts[2]);
      return;
    }
    if (node.form == Form::brackets) {
      designational(*node.parts[0]);
      return;
    }
    Token& token = tree_.tokens[node.first];
    if (node.form == Form::constant && token.kind == TokenKind::integer_constant) {
      token.kind = TokenKind::name;
      token.text = numeric_label(token.text);
      node.form = Form::name;
    }
    visit(node);
    if (node.form == Form::name && node.symbol != nullptr && node.symbol->is_unknown()) {
      node.symbol->type = Type::label;
    }
  }

  /// Binds a name, and then its subscripts or parameters. Each actual is listed with its formal. A
  /// formal array learns its dimensions from its first use.
  void use(Node& node) {
    node.symbol = find(tree_.tokens[node.first].text);
    if (node.symbol == nullptr) report_undeclared(node);
    const bool is_call = node.form == Form::call && node.symbol != nullptr;
    if (is_call) node.symbol->called = true;
    for (std::size_t i = 0; i < node.parts.size(); ++i) {
      Node& part = *node.parts[i];
      Symbol* formal = is_call ? formal_for(node, i) : nullptr;
      if (formal != nullptr && formal->kind == Kind::simple && formal->type == Type::label) {
        designational(part);
      } else {
        visit(part);
      }
      if (part.form == Form::name && part.symbol != nullptr && !part.symbol->formals.empty()) {
        part.symbol->passed = true;
      }
      if (formal != nullptr) passings.push_back({&part, formal});
    }
    if (node.form == Form::element && node.symbol != nullptr && node.symbol->dimensions == 0) {
      node.symbol->dimensions = node.parts.size();
    }
  }

  /// A formal that is specified only as `procedure`, and whose value is used, gives a real.
  void function_call(Node& node) {
    use(node);
    Symbol* called = node.symbol;
    if (called == nullptr || !called->is_formal() || called->kind != Kind::procedure) return;
    if (called->type != Type::none) return;
    called->type = Type::real;
    called->retyped = true;
  }

  void assign_to(const Node& variable) {
    Symbol* symbol = variable.symbol;
    if (symbol == nullptr) return;
    symbol->assigned = true;
    if (symbol->kind != Kind::procedure) return;
    if (symbol->type == Type::none) {
      // Racket lets a procedure without a type give a value.
      symbol->type = Type::real;
      symbol->retyped = true;
    }
    if (!open_procedures_.contains(symbol)) {
      reporter_.error(tree_.position_of(variable),
                      in_quotes(symbol->name) + " is a procedure, and not a variable",
                      "a function is given its value only inside its own body");
    }
  }

  Symbol* find(const std::string& name) {
    const auto found = in_sight_.find(name);
    if (found != in_sight_.end() && !found->second.empty()) return found->second.back().symbol;
    const LibraryProcedure* known = find_in_library(name, style_);
    if (known == nullptr) return nullptr;
    Symbol*& symbol = library_[known];
    if (symbol == nullptr) symbol = symbol_for(*known);
    return symbol;
  }

  Symbol* symbol_for(const LibraryProcedure& known) {
    Symbol& procedure =
        tree_.symbols.emplace_back(Symbol{std::string(known.name), 0, Kind::procedure, known.type});
    procedure.library = &known;
    for (const char letter : known.parameters) {
      Symbol& formal = tree_.symbols.emplace_back(Symbol{.type = Type::integer});
      if (letter == 'r' || letter == 'R') formal.type = Type::real;
      if (letter == 's') formal.type = Type::string;
      formal.procedure = &procedure;
      formal.specified = true;
      formal.assigned = letter == 'I' || letter == 'R';
      procedure.formals.push_back(&formal);
    }
    return &procedure;
  }

  void report_undeclared(const Node& node) {
    const Token& token = tree_.tokens[node.first];
    if (reporter_.full() || !reported_.insert(token.text).second) return;
    const std::string name = in_quotes(token.written);
    const std::string small = in_small_letters(token.text);
    if (small == "code" || small == "inline") {
      reporter_.error(token.position, name +
                                          " brings in another language than Algol 60, "
                                          "which cannot be translated");
    } else if (starts_with_digit(token.text)) {
      reporter_.error(token.position, "there is no label " + name + " here");
    } else if (node.form == Form::call) {
      reporter_.error(token.position,
                      name + " is not declared, and the library has no such procedure",
                      hint_on(token));
    } else {
      reporter_.error(token.position, name + " is not declared", hint_on(token));
    }
  }

  [[nodiscard]] std::string hint_on(const Token& token) const {
    if (declared_with_bounds_ != nullptr &&
        std::any_of(declared_with_bounds_->begin(), declared_with_bounds_->end(),
                    [&](const Symbol* symbol) { return symbol->name == token.text; })) {
      return "the bounds of an array see only the names outside its block";
    }
    std::vector<std::string> names;
    for (const auto& [name, stack] : in_sight_) {
      if (!stack.empty()) names.push_back(name);
    }
    std::sort(names.begin(), names.end());
    for (const LibraryProcedure& known : library_procedures()) names.emplace_back(known.name);
    if (const std::string* nearest = nearest_word(token.text, names)) {
      return fmt::format("did you mean {}?", in_quotes(*nearest));
    }
    if (token.written.size() == token.text.size()) return "";
    return "spaces do not end a name in Algol 60: is a sign or a keyword missing or misspelt?";
  }

  Tree& tree_;
  Style style_;
  Reporter& reporter_;
  /// For each name, its declarations in the blocks that are open, the innermost last.
  std::unordered_map<std::string, std::vector<Declared>> in_sight_;
  int depth_ = 0;
  std::unordered_set<const Symbol*> open_procedures_;
  std::unordered_map<const LibraryProcedure*, Symbol*> library_;
  /// While bounds are visited, what their block declares.
  const std::vector<Symbol*>* declared_with_bounds_ = nullptr;
  std::set<std::string> reported_;
};

}  // namespace

Passings bind_names(Tree& tree, Style style, Reporter& reporter) {
  Binder binder(tree, style, reporter);
  binder.visit(*tree.root);
  return std::move(binder.passings);
}

bool calls_library(const Node& node, std::string_view name) {
  return node.form == Form::call && node.symbol->library != nullptr && node.symbol->name == name;
}

bool lacks_channel(const Node& call) {
  const LibraryProcedure* known = call.symbol->library;
  return known != nullptr && known->parameters.starts_with('c') &&
         call.parts.size() + 1 == known->parameters.size();
}

Symbol* formal_for(const Node& call, std::size_t i) {
  const std::vector<Symbol*>& formals = call.symbol->formals;
  if (calls_library(call, "print")) return formals[0];
  if (lacks_channel(call)) ++i;
  return i < formals.size() ? formals[i] : nullptr;
}

}  // namespace rc4000::algol60
