#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "algol/symbol.hpp"

namespace rc4000::algol {

/// The names in sight at one place in the text. Finding one takes the same time at any depth.
class Scopes {
 public:
  struct Binding {
    Symbol* symbol = nullptr;
    std::size_t level = 0;  ///< Of its scope; the outermost is 0.
  };

  void open() { scopes_.emplace_back(); }
  void close();

  /// Gives the symbol that already has the name in the innermost scope, if any, and keeps that one.
  const Symbol* declare(Symbol& symbol);
  /// Null if the name is not in sight.
  [[nodiscard]] const Binding* find(std::string_view name) const;
  /// Innermost first.
  [[nodiscard]] std::vector<std::string> names() const;

  /// The switch or procedure, in the head of the block at that level, whose text is being checked.
  [[nodiscard]] const Symbol* declaration_at(std::size_t level) const {
    return scopes_[level].declaration;
  }
  void set_declaration(const Symbol* symbol) { scopes_.back().declaration = symbol; }

 private:
  struct Scope {
    std::vector<std::string_view> names;
    const Symbol* declaration = nullptr;
  };
  std::vector<Scope> scopes_;
  std::unordered_map<std::string_view, std::vector<Binding>> bindings_;
};

}  // namespace rc4000::algol
