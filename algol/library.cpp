#include "algol/library.hpp"

#include <algorithm>
#include <stdexcept>

#include "algol/parse/parse.hpp"
#include "algol/runtime/core.hpp"

namespace rc4000::algol {
namespace {

/// The name in a text's heading, which must start at the beginning of a line.
std::string name_in_heading(std::string_view text) {
  for (std::size_t end = text.find('\n'); end != std::string_view::npos;
       end = text.find('\n', end + 1)) {
    std::string_view line = text.substr(end + 1);
    for (const std::string_view start :
         {"procedure ", "integer procedure ", "real procedure ", "boolean procedure "}) {
      if (!line.starts_with(start)) continue;
      line.remove_prefix(start.size());
      return std::string(line.substr(0, line.find_first_of("(;")));
    }
  }
  throw std::logic_error("a text of the library has no heading: " + std::string(text));
}

Library::Users users_of_file(std::string_view path) {
  if (path.ends_with("/standard/messages.alg")) return Library::Users::processes;
  const bool is_standard = path.find("/standard/") != std::string_view::npos;
  return is_standard ? Library::Users::all : Library::Users::none;
}

}  // namespace

// The libraries are never destroyed, since taking their trees apart would only delay the exit.
Library& Library::runtime() {
  static auto* const library = new Library(runtime_files(), nullptr);
  return *library;
}

Library& Library::algol60() {
  static auto* const library = new Library(algol60_files(), &runtime());
  return *library;
}

Library::Library(std::span<const EmbeddedFile> files, Library* base) : base_(base) {
  if (base == nullptr) declare_core_names();
  for (const EmbeddedFile& file : files) {
    if (file.name.ends_with(".alg")) cut_into_texts(file);
  }
}

void Library::declare_core_names() {
  const auto declare = [&](const char* name, Kind kind, Type type, Variadic variadic) {
    core_symbols_.push_back({name, {}, kind, type, Storage::runtime, 0, {}, variadic});
    entries_[name] = {Users::all, &core_symbols_.back()};
  };
  declare("in", Kind::simple, Type::zone, Variadic::no);
  declare("out", Kind::simple, Type::zone, Variadic::no);
  declare("overflows", Kind::simple, Type::integer, Variadic::no);
  declare("underflows", Kind::simple, Type::integer, Variadic::no);
  declare("read", Kind::procedure, Type::integer, Variadic::read);
  declare("write", Kind::procedure, Type::integer, Variadic::write);
}

// Each text of a file starts with `external` at the beginning of a line. The file's opening comment
// goes with the first.
void Library::cut_into_texts(const EmbeddedFile& file) {
  constexpr std::string_view start = "\nexternal";
  std::string_view rest = file.content;
  for (int line = 1; !rest.empty();) {
    const std::size_t own = rest.starts_with(start.substr(1)) ? 0 : rest.find(start) + 1;
    const std::string_view text = rest.substr(0, rest.find(start, own));
    entries_[name_in_heading(text.substr(own))] = {users_of_file(file.name), nullptr, file.name,
                                                   text, line};
    rest.remove_prefix(text.size());
    line += static_cast<int>(std::count(text.begin(), text.end(), '\n'));
  }
}

// The checker must know which formals a procedure assigns to before it sees a call. So a text is
// checked as soon as it is parsed, and that in turn fetches the procedures that it calls.
void Library::compile(Entry& entry) {
  Diagnostics diagnostics;
  entry.checked = {
      parse({std::string(entry.file), std::string(entry.text), entry.line}, diagnostics),
      {},
      Origin::library,
      entry.file.ends_with("primitives.alg")};
  if (diagnostics.empty()) {
    entry.symbol = entry.checked.unit->procedure.symbol;
    check(*entry.checked.unit, *this, diagnostics);
  }
  // A fault in a built-in text is ours, not the user's.
  if (!diagnostics.empty()) throw std::logic_error(render(diagnostics.front()));
}

const Symbol* Library::find(const std::string& name) {
  const auto found = entries_.find(name);
  if (found == entries_.end()) return base_ != nullptr ? base_->find(name) : nullptr;
  const std::lock_guard lock(mutex_);
  if (found->second.symbol == nullptr) compile(found->second);
  return found->second.symbol;
}

std::vector<std::string> Library::names() const {
  std::vector<std::string> names;
  names.reserve(entries_.size());
  for (const auto& entry : entries_) names.push_back(entry.first);
  return names;
}

Library::Users Library::users_of(const std::string& name) const {
  const auto found = entries_.find(name);
  return found != entries_.end() ? found->second.users : Users::none;
}

const CheckedUnit* Library::text_of(const Symbol& procedure) {
  const auto found = entries_.find(procedure.name);
  const std::lock_guard lock(mutex_);
  const bool is_own = found != entries_.end() && found->second.symbol == &procedure;
  return is_own ? &found->second.checked : nullptr;
}

}  // namespace rc4000::algol
