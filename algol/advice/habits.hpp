// Words of other languages that stray into an Algol 5 text, and what Algol 5 has instead. A text
// that is Algol 60 throughout needs no hints, since it is translated.
#pragma once

#include <string>

namespace rc4000::algol::advice {

/// For a name next to a syntax error: `to`, `int`, `BEGIN`. Empty if the name is not known.
std::string hint_on_foreign_syntax(const std::string& name);

/// For a name that is not declared: those above, and `print`, `log` and the like.
std::string hint_on_foreign_name(const std::string& name);

/// Whether it is a standard procedure of the real Algol 5 that needs the backing store.
bool needs_backing_store(const std::string& name);

}  // namespace rc4000::algol::advice
