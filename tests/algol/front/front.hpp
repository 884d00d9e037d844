// Runs the scanner, parser and checker, with a few names standing in for the library.
#pragma once

#include <fmt/core.h>

#include <deque>
#include <string>

#include "algol/check/check.hpp"
#include "algol/parse/parse.hpp"

namespace rc4000::algol {

class FewOuterNames : public OuterNames {
 public:
  FewOuterNames() {
    add({"in", {}, Kind::simple, Type::zone, Storage::runtime});
    add({"out", {}, Kind::simple, Type::zone, Storage::runtime});
    add({"read", {}, Kind::procedure, Type::integer, Storage::runtime}).variadic = Variadic::read;
    add({"write", {}, Kind::procedure, Type::integer, Storage::runtime}).variadic = Variadic::write;
    add({"stderror", {}, Kind::procedure});
    add({"sqrt", {}, Kind::procedure, Type::real}).formals = {&x_};
  }

  const Symbol* find(const std::string& name) override {
    for (const Symbol& symbol : symbols_) {
      if (symbol.name == name) return &symbol;
    }
    return nullptr;
  }

  [[nodiscard]] std::vector<std::string> names() const override {
    std::vector<std::string> all;
    all.reserve(symbols_.size());
    for (const Symbol& symbol : symbols_) all.push_back(symbol.name);
    return all;
  }

 private:
  Symbol& add(Symbol symbol) { return symbols_.emplace_back(std::move(symbol)); }

  Symbol x_{"x", {}, Kind::simple, Type::real, Storage::by_value};
  std::deque<Symbol> symbols_;
};

struct Checked {
  explicit Checked(std::string text) : unit(parse({"test", std::move(text)}, diagnostics)) {
    if (unit) check(*unit, outer, diagnostics);
  }

  /// A line for each message, and one for each hint.
  [[nodiscard]] std::string messages() const {
    std::string text;
    for (const Diagnostic& d : diagnostics) {
      const char* severity = d.severity == Severity::error     ? ""
                             : d.severity == Severity::warning ? "warning: "
                                                               : "note: ";
      text += fmt::format("{}:{}: {}{}\n", d.position.line, d.position.column, severity, d.message);
      if (!d.hint.empty()) text += "  " + d.hint + "\n";
    }
    return text;
  }

  FewOuterNames outer;
  Diagnostics diagnostics;
  std::unique_ptr<Unit> unit;
};

}  // namespace rc4000::algol
