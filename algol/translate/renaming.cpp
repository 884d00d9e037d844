#include "algol/translate/renaming.hpp"

#include <fmt/core.h>

#include "algol/scan/token.hpp"
#include "algol/translate/spellings.hpp"
#include "emu/text/utf8.hpp"

namespace rc4000::algol60 {
namespace {

/// The name as the compiler keeps it.
std::string key_of(const std::string& spelling) {
  std::string key = spelling;
  std::erase(key, '_');
  return key;
}

/// The nearest that Algol 5 can write. A space becomes an underline, and a letter that the machine
/// lacks becomes its number in Unicode. The numeric label 10 becomes L10.
std::string nearest_spelling(const Symbol& symbol, const Tokens& tokens) {
  if (starts_with_digit(symbol.name)) return "L" + symbol.name;
  std::string spelling;
  for (const char32_t c : utf8::decode(tokens[symbol.token].written)) {
    if (c <= ' ') {
      if (!spelling.ends_with('_')) spelling += '_';
    } else if (c < 0x80 || std::u32string_view(U"æøåÆØÅ").find(c) != std::u32string_view::npos) {
      utf8::append(spelling, c);
    } else {
      spelling += fmt::format("u{:x}", static_cast<unsigned>(c));
    }
  }
  return spelling.starts_with('_') ? "n" + spelling : spelling;
}

bool is_declared(const Symbol& symbol) {
  return symbol.library == nullptr && !symbol.name.empty();
}

}  // namespace

// The names that can stay exactly as they are choose first.
Renaming::Renaming(const Tree& tree, const std::set<std::string>& library_names)
    : library_names_(library_names) {
  for (const Symbol& symbol : tree.symbols) {
    if (!is_declared(symbol)) continue;
    Choice& choice = choices_[symbol.name];
    if (++choice.declarations > 1) continue;
    const std::string spelling = nearest_spelling(symbol, tree.tokens);
    if (key_of(spelling) == symbol.name && is_free(spelling)) {
      choice.spelling = take(spelling, symbol.name);
    }
  }
  for (const Symbol& symbol : tree.symbols) {
    if (!is_declared(symbol)) continue;
    std::string& spelling = choices_[symbol.name].spelling;
    if (spelling.empty()) spelling = take(nearest_spelling(symbol, tree.tokens), symbol.name);
  }
}

const std::string& Renaming::of(const std::string& name) const {
  const auto found = choices_.find(name);
  return found == choices_.end() ? name : found->second.spelling;
}

std::string Renaming::unique(const Symbol& symbol) {
  const Choice& choice = choices_.at(symbol.name);
  return choice.declarations == 1 ? choice.spelling : take(choice.spelling, symbol.name);
}

bool Renaming::is_free(const std::string& spelling) const {
  const std::string key = key_of(spelling);
  return !algol::keyword(key) && !library_names_.contains(key) && !original_names_.contains(key);
}

std::string Renaming::take(const std::string& stem, const std::string& original) {
  std::string spelling = stem;
  while (!is_free(spelling)) spelling = stem + std::to_string(++last_digits_[key_of(stem)]);
  original_names_[key_of(spelling)] = original;
  return spelling;
}

}  // namespace rc4000::algol60
