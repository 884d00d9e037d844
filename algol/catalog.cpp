#include "algol/catalog.hpp"

#include "algol/errata.hpp"
#include "algol/library.hpp"
#include "algol/parse/parse.hpp"

namespace rc4000::algol {
namespace {

/// The built-in file whose path ends with `/` and this name, or null.
const EmbeddedFile* catalog_file(const std::string& name) {
  for (const EmbeddedFile& file : catalog_files()) {
    if (file.name.ends_with("/" + name)) return &file;
  }
  return nullptr;
}

}  // namespace

bool Catalog::is_standard(const std::string& name) const {
  const Library::Users users = Library::runtime().users_of(name);
  return users == Library::Users::all || (offers_messages_ && users == Library::Users::processes);
}

bool Catalog::needs_monitor(const std::string& name) const {
  return Library::runtime().users_of(name) == Library::Users::processes;
}

const Symbol* Catalog::find(const std::string& name) {
  if (offers_algol60_ && Library::algol60().has(name) && !Library::runtime().has(name)) {
    return Library::algol60().find(name);
  }
  if (!by_name_.contains(name)) enter_built_in(name);
  if (const auto own = by_name_.find(name); own != by_name_.end()) return own->second;
  return is_standard(name) ? Library::runtime().find(name) : nullptr;
}

std::vector<std::string> Catalog::names() const {
  std::vector<std::string> names = Library::runtime().names();
  std::erase_if(names, [this](const std::string& name) { return !is_standard(name); });
  for (const EmbeddedFile& file : catalog_files()) {
    const std::string_view base = file.name.substr(file.name.rfind('/') + 1);
    names.emplace_back(base.substr(0, base.find('.')));
  }
  for (const auto& entry : by_name_) names.push_back(entry.first);
  return names;
}

void Catalog::enter(const std::string& name, CheckedUnit external) {
  const Symbol* symbol = external.unit->procedure.symbol;
  by_name_[name] = symbol;
  externals_[symbol] = std::move(external);
}

const CheckedUnit& Catalog::text_of(const Symbol& procedure) const {
  const auto own = externals_.find(&procedure);
  if (own != externals_.end()) return own->second;
  const CheckedUnit* text = Library::runtime().text_of(procedure);
  return text != nullptr ? *text : *Library::algol60().text_of(procedure);
}

const Symbol& Catalog::internal(const std::string& name) {
  return *Library::runtime().find(name);
}

// A built-in external is compiled when a text first names it. Like any other, it takes its names
// from the catalog as it stands then, so a job can give it another sqrt.
void Catalog::enter_built_in(const std::string& name) {
  const EmbeddedFile* text = catalog_file(name + ".alg");
  if (text == nullptr) return;
  Source source{name + ".alg", std::string(text->content)};
  if (const EmbeddedFile* errata = catalog_file(name + ".errata")) {
    source = apply_errata(source, {name + ".errata", std::string(errata->content)});
  }
  auto unit = parse(std::move(source), complaints_);
  check(*unit, *this, complaints_);
  enter(name, {std::move(unit), {}, Origin::catalog});
}

}  // namespace rc4000::algol
