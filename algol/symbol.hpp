#pragma once

#include <string>
#include <vector>

#include "emu/text/source.hpp"

namespace rc4000::algol {

/// `error` marks what a message has already been given about, so that no second one follows.
enum class Type { none, integer, real, boolean, string, label, zone, error };

/// Strings, labels and zones are `simple`, with the type that says which. A switch has the type
/// `label`; an array or a procedure has the type of its elements or its result.
enum class Kind { simple, array, procedure, switch_list };

enum class Storage {
  local,     ///< Declared in a block, or an external procedure.
  own,       ///< Declared `own`.
  by_value,  ///< A formal in the value part.
  by_name,   ///< Any other formal.
  runtime,   ///< Part of the runtime: `in`, `out`, `overflows`, `underflows`, `read`, `write`.
};

/// The two standard procedures that take a zone and then any number of parameters.
enum class Variadic { no, read, write };

/// What an identifier stands for.
struct Symbol {
  std::string name;  ///< In UTF-8, with æøåÆØÅ as themselves and no underlines.
  Position position;
  Kind kind = Kind::simple;
  Type type = Type::none;
  Storage storage = Storage::local;
  int dimensions = 0;            ///< Of a declared array; 0 for a formal one.
  std::vector<Symbol*> formals;  ///< Of a declared procedure, in the order of its heading.
  Variadic variadic = Variadic::no;
  bool assigned = false;  ///< Checked: a formal that its procedure assigns to.

  [[nodiscard]] bool is_formal() const {
    return storage == Storage::by_value || storage == Storage::by_name;
  }
};

}  // namespace rc4000::algol
