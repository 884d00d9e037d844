// The fourth stage: names and types, in four steps. Each step needs a tree in which the steps
// before it found no error. The messages speak of the Algol 60 text, so the compiler should find
// nothing more to say about the translation.
#pragma once

#include <vector>

#include "algol/translate/spellings.hpp"
#include "algol/translate/tree.hpp"
#include "emu/text/reporter.hpp"

namespace rc4000::algol60 {

/// An actual parameter, and the formal of a declared or library procedure that it is given for.
struct Passing {
  Node* actual = nullptr;
  Symbol* formal = nullptr;
};
using Passings = std::vector<Passing>;

/// Gives each name its symbol, and lists the parameters of the calls.
Passings bind_names(Tree& tree, Style style, Reporter& reporter);

/// Finds from the calls what the formals without a specification are, and the type and dimensions
/// of the arrays that each formal array stands for.
void infer_formals(Tree& tree, const Passings& passings, Reporter& reporter);

/// Gives each expression its type, and checks that it suits its place.
void check_types(Tree& tree, Reporter& reporter);

/// Finds the formals that must take variables of either arithmetic type.
void find_either_type_formals(Tree& tree, const Passings& passings, Reporter& reporter);

/// The type of an expression whose operands have theirs, if they suit their operator.
Type type_from_operands(const Tree& tree, const Node& node);

/// Whether the node calls the library procedure of that name.
bool calls_library(const Node& node, std::string_view name);
/// The formal for a call's i-th actual. Null if the procedure is itself a formal.
Symbol* formal_for(const Node& call, std::size_t i);
/// Whether a call of a library procedure leaves out the channel, as `outreal(x)` does.
bool lacks_channel(const Node& call);

}  // namespace rc4000::algol60
