// The procedures that are written in Algol and built into the compiler. They are the same for every
// job, and see only each other.
//
// A program uses few of them, so a library starts by only cutting its files into texts and noting
// the name in each. A text is parsed and checked when its procedure is first asked for.
#pragma once

#include <deque>
#include <map>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "algol/catalog.hpp"

namespace rc4000::algol {

class Library : public OuterNames {
 public:
  /// Who may use a name, besides the libraries and generated code.
  enum class Users { none, all, processes };

  /// The runtime's: the standard procedures, their helpers, and the names that the core provides.
  static Library& runtime();
  /// That of the translator from Algol 60. Its procedures also see the runtime's.
  static Library& algol60();

  const Symbol* find(const std::string& name) override;
  /// All of its own names.
  [[nodiscard]] std::vector<std::string> names() const override;

  [[nodiscard]] bool has(const std::string& name) const { return entries_.contains(name); }
  [[nodiscard]] Users users_of(const std::string& name) const;
  /// Null unless the procedure is one of its own.
  [[nodiscard]] const CheckedUnit* text_of(const Symbol& procedure);

 private:
  struct Entry {
    Users users = Users::none;
    const Symbol* symbol = nullptr;  ///< Null until the text has been parsed.
    std::string_view file;
    std::string_view text;
    int line = 1;
    CheckedUnit checked;
  };

  Library(std::span<const EmbeddedFile> files, Library* base);
  void declare_core_names();
  void cut_into_texts(const EmbeddedFile& file);
  void compile(Entry& entry);

  Library* base_;
  std::map<std::string, Entry> entries_;
  std::deque<Symbol> core_symbols_;
  /// Compilers in several threads share the library. Checking one text may ask for another.
  std::recursive_mutex mutex_;
};

}  // namespace rc4000::algol
