// The catalog: every name that a text may use without declaring it.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "algol/ast.hpp"
#include "algol/check/check.hpp"
#include "algol/compiler.hpp"
#include "emu/embedded_file.hpp"

namespace rc4000::algol {

/// A checked text, with what the generator must know about it.
struct CheckedUnit {
  std::unique_ptr<Unit> unit;
  Options options;
  Origin origin = Origin::user;
  bool primitive = false;  ///< Only a heading: the SLANG core has the routine.
  /// Variables, elements and the values of functions start as zero or false.
  bool starts_with_zeros = false;
};

/// The externals that the build hands to the compiler, as RC4000_CATALOG in the top CMakeLists.txt
/// lists them. NAME.alg is the text of the entry NAME, and NAME.errata may hold corrections to it.
std::span<const EmbeddedFile> catalog_files();

/// The library of the translator from Algol 60.
std::span<const EmbeddedFile> algol60_files();

/// A job's own externals come first, then the built-in ones, then the standard procedures.
class Catalog : public OuterNames {
 public:
  const Symbol* find(const std::string& name) override;
  [[nodiscard]] std::vector<std::string> names() const override;
  [[nodiscard]] bool needs_monitor(const std::string& name) const override;

  /// Hides an older entry of that name from the texts that follow.
  void enter(const std::string& name, CheckedUnit external);
  /// Texts that are already compiled keep the external, but those that follow do not find it.
  void remove(const std::string& name) { by_name_.erase(name); }

  /// While it is offered, the translator's library comes before everything else.
  void offer_algol60_library(bool offered) { offers_algol60_ = offered; }
  /// The standard procedures for messages are offered only to a text that will run under a monitor.
  void offer_messages(bool offered) { offers_messages_ = offered; }

  /// The text of an external procedure that `find` has given.
  [[nodiscard]] const CheckedUnit& text_of(const Symbol& procedure) const;

  /// A procedure of the library that only generated code calls.
  [[nodiscard]] static const Symbol& internal(const std::string& name);

  /// What was wrong with a built-in external that took a name from the job: a `sqrt` with two
  /// parameters, say.
  [[nodiscard]] Diagnostics take_complaints() { return std::exchange(complaints_, {}); }

 private:
  [[nodiscard]] bool is_standard(const std::string& name) const;
  void enter_built_in(const std::string& name);

  std::map<const Symbol*, CheckedUnit> externals_;
  std::map<std::string, const Symbol*> by_name_;
  Diagnostics complaints_;
  bool offers_algol60_ = false;
  bool offers_messages_ = false;
};

}  // namespace rc4000::algol
