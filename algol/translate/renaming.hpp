// Chooses the Algol 5 spelling of each name. A name is kept if it can be. It gets a digit at its
// end if Algol 5 reserves it, if the translation needs a library procedure of that name, or if it
// would be taken for another: Algol 5 ignores underlines, so `a_b` and `ab` are one name there.
#pragma once

#include <set>
#include <string>
#include <unordered_map>

#include "algol/translate/translate.hpp"
#include "algol/translate/tree.hpp"

namespace rc4000::algol60 {

class Renaming {
 public:
  /// Chooses for all that the program declares, and keeps clear of `library_names`.
  Renaming(const Tree& tree, const std::set<std::string>& library_names);

  /// The spelling for a name of the program. A name that it does not declare is given back.
  [[nodiscard]] const std::string& of(const std::string& name) const;
  /// A spelling that no other declaration has, for what is moved to another block.
  std::string unique(const Symbol& symbol);
  /// A new name, for something of the translator's own.
  std::string invent(const std::string& stem) { return take(stem, ""); }

  /// Whether the program or the translator has a name that Algol 5 would take for this one.
  [[nodiscard]] bool has(const std::string& name) const { return original_names_.contains(name); }
  [[nodiscard]] const OriginalNames& original_names() const { return original_names_; }

 private:
  struct Choice {
    std::string spelling;
    int declarations = 0;
  };

  [[nodiscard]] bool is_free(const std::string& spelling) const;
  std::string take(const std::string& stem, const std::string& original);

  const std::set<std::string>& library_names_;
  std::unordered_map<std::string, Choice> choices_;
  std::unordered_map<std::string, int> last_digits_;
  OriginalNames original_names_;
};

}  // namespace rc4000::algol60
