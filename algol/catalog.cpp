#include "algol/catalog.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "algol/errata.hpp"
#include "algol/parse/parse.hpp"
#include "algol/runtime/core.hpp"

namespace rc4000::algol {
namespace {

/// The built-in file whose path ends with `/` and this name, or null.
const EmbeddedFile* catalog_file(const std::string& name) {
  for (const EmbeddedFile& file : catalog_files()) {
    if (file.name.ends_with("/" + name)) return &file;
  }
  return nullptr;
}

/// A fault in a built-in text is ours, not the user's.
void insist_on_none(const Diagnostics& diagnostics) {
  if (!diagnostics.empty()) throw std::logic_error(render(diagnostics.front()));
}

/// The part of the runtime that is written in Algol. It is the same for every job, and its
/// procedures see only each other.
class Library : public OuterNames {
 public:
  Library() {
    declare({"in", {}, Kind::simple, Type::zone, Storage::runtime});
    declare({"out", {}, Kind::simple, Type::zone, Storage::runtime});
    declare({"overflows", {}, Kind::simple, Type::integer, Storage::runtime});
    declare({"underflows", {}, Kind::simple, Type::integer, Storage::runtime});
    declare({"read", {}, Kind::procedure, Type::integer, Storage::runtime, 0, {}, Variadic::read});
    declare(
        {"write", {}, Kind::procedure, Type::integer, Storage::runtime, 0, {}, Variadic::write});
    read_all(runtime_files());
  }

  /// A further library, whose procedures also see those of `base`.
  Library(const Library& base, std::span<const EmbeddedFile> files) : all(base.all) {
    read_all(files);
  }

  const Symbol* find(const std::string& name) override {
    const auto found = all.find(name);
    if (found == all.end()) return nullptr;
    check_once(found->second);
    return found->second;
  }
  [[nodiscard]] std::vector<std::string> names() const override {
    return {standard.begin(), standard.end()};
  }

  std::map<std::string, const Symbol*> all;
  std::set<std::string> standard;  ///< The names that users see.
  std::map<const Symbol*, CheckedUnit> texts;

 private:
  void declare(Symbol symbol) {
    const Symbol& kept = runtime_symbols_.emplace_back(std::move(symbol));
    all[kept.name] = &kept;
    standard.insert(kept.name);
  }

  void read_all(std::span<const EmbeddedFile> files) {
    for (const EmbeddedFile& file : files) {
      if (file.name.ends_with(".alg")) read(file);
    }
    // The checker must know which formals a procedure assigns to before it sees a call.
    for (const auto& entry : all) check_once(entry.second);
  }

  // Each text of a file starts with `external` at the beginning of a line.
  void read(const EmbeddedFile& file) {
    constexpr std::string_view start = "\nexternal";
    std::string_view rest = file.content;
    for (int line = 1; !rest.empty();) {
      const std::size_t own = rest.starts_with(start.substr(1)) ? 0 : rest.find(start) + 1;
      const std::string_view text = rest.substr(0, rest.find(start, own));
      Diagnostics diagnostics;
      auto unit = parse({std::string(file.name), std::string(text), line}, diagnostics);
      insist_on_none(diagnostics);
      rest.remove_prefix(text.size());
      line += static_cast<int>(std::count(text.begin(), text.end(), '\n'));

      const Symbol* symbol = unit->procedure.symbol;
      all[symbol->name] = symbol;
      if (file.name.find("/standard/") != std::string_view::npos) standard.insert(symbol->name);
      texts[symbol] = {std::move(unit), {}, Origin::library, file.name.ends_with("primitives.alg")};
      unchecked_.insert(symbol);
    }
  }

  void check_once(const Symbol* symbol) {
    if (unchecked_.erase(symbol) == 0) return;
    Diagnostics diagnostics;
    check(*texts.at(symbol).unit, *this, diagnostics);
    insist_on_none(diagnostics);
  }

  std::deque<Symbol> runtime_symbols_;
  std::set<const Symbol*> unchecked_;
};

const Library& library() {
  static const Library built;
  return built;
}

/// It is parsed when the first translated program is compiled, and not before.
const Library& algol60_library() {
  static const Library built(library(), algol60_files());
  return built;
}

}  // namespace

const Symbol* Catalog::find(const std::string& name) {
  if (offers_algol60_) {
    const auto found = algol60_library().all.find(name);
    const bool is_its_own = found != algol60_library().all.end() && !library().all.contains(name);
    if (is_its_own) return found->second;
  }
  if (!by_name_.contains(name)) enter_built_in(name);
  if (const auto own = by_name_.find(name); own != by_name_.end()) return own->second;
  return library().standard.contains(name) ? library().all.at(name) : nullptr;
}

std::vector<std::string> Catalog::names() const {
  std::vector<std::string> names = library().names();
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
  const Library& holder = library().texts.contains(&procedure) ? library() : algol60_library();
  return holder.texts.at(&procedure);
}

const Symbol& Catalog::internal(const std::string& name) {
  return *library().all.at(name);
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
