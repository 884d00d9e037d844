#include "algol/compiler.hpp"

#include "algol/catalog.hpp"
#include "algol/generate/generate.hpp"
#include "algol/link/link.hpp"
#include "algol/parse/parse.hpp"
#include "algol/scan/outline.hpp"

namespace rc4000::algol {

Compiler::Compiler() : catalog_(std::make_unique<Catalog>()) {}
Compiler::~Compiler() = default;

void Compiler::forget(const std::string& catalog_name) {
  catalog_->remove(catalog_name);
}

// The stages in their order: parse, check, generate, link. An external stops after the check and
// goes into the catalog, because its code is generated with each program that calls it.
Compiled Compiler::compile(const Source& source, const Options& options, Diagnostics& diagnostics) {
  Diagnostics found;
  CheckedUnit text{parse(source, found), options};
  const bool is_translation = follows_first_begin(source.text, algol60_mark);
  // A written spill.no, which turns the watching off, still holds.
  if (is_translation && options.watch_overflow) text.options.spill = true;
  text.starts_with_zeros = is_translation;
  catalog_->offer_algol60_library(is_translation);
  catalog_->offer_messages(options.monitor);
  if (text.unit) check(*text.unit, *catalog_, found);
  for (Diagnostic& complaint : catalog_->take_complaints()) found.push_back(std::move(complaint));

  Compiled compiled{text.unit && !has_errors(found)};
  for (Diagnostic& diagnostic : found) {
    if (options.messages || diagnostic.severity != Severity::note) {
      diagnostics.push_back(std::move(diagnostic));
    }
  }
  if (!compiled.ok) return compiled;

  if (text.unit->external) {
    const std::string name =
        options.catalog_name.empty() ? text.unit->procedure.symbol->name : options.catalog_name;
    catalog_->enter(name, std::move(text));
    return compiled;
  }
  const auto refuse = [&](const char* message) {
    diagnostics.push_back(diagnose(Severity::error, source, {}, message));
    return Compiled{};
  };
  ObjectCode object = generate(text, *catalog_);
  if (object.lacks_primitive) {
    return refuse("an external of this program uses messages, so the program needs a monitor");
  }
  compiled.program = link(std::move(object));
  if (!compiled.program) {
    return refuse(
        "the program is too large: its code, and the variables of each procedure, must fit in "
        "4194303 words");
  }
  return compiled;
}

}  // namespace rc4000::algol
