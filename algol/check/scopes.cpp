#include "algol/check/scopes.hpp"

namespace rc4000::algol {

void Scopes::close() {
  for (const std::string_view name : scopes_.back().names) bindings_[name].pop_back();
  scopes_.pop_back();
}

const Symbol* Scopes::declare(Symbol& symbol) {
  const std::size_t level = scopes_.size() - 1;
  std::vector<Binding>& bindings = bindings_[symbol.name];
  if (!bindings.empty() && bindings.back().level == level) return bindings.back().symbol;
  bindings.push_back({&symbol, level});
  scopes_.back().names.emplace_back(symbol.name);
  return nullptr;
}

const Scopes::Binding* Scopes::find(std::string_view name) const {
  const auto found = bindings_.find(name);
  return found == bindings_.end() || found->second.empty() ? nullptr : &found->second.back();
}

std::vector<std::string> Scopes::names() const {
  std::vector<std::string> names;
  for (auto scope = scopes_.rbegin(); scope != scopes_.rend(); ++scope) {
    for (const std::string_view name : scope->names) names.emplace_back(name);
  }
  return names;
}

}  // namespace rc4000::algol
