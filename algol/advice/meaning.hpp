// The words for the checker's findings: names that are unknown or misused, and types that do not
// fit. The expressions that are handed in have been checked.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "algol/advice/faults.hpp"
#include "algol/ast.hpp"

namespace rc4000::algol::advice {

/// `an integer`, `a label`.
std::string describe(Type type);
/// `an integer variable`, `a real array`, `a switch`.
std::string describe(const Symbol& symbol);

/// The name may be declared in another block, belong to another language, or be mistyped.
Advice on_undeclared(const std::string& name, const std::vector<std::string>& in_sight,
                     const Unit& unit);
/// For a name that cannot give a value with the brackets that it has, or lacks.
Advice on_misuse(const Name& name, bool hides_standard_name);
Advice on_operand(const Unary& operation, std::string_view rule);
Advice on_operands(const Binary& operation, std::string_view wanted);
/// `role` tells what the expression is used as: "the condition".
Advice on_type(const Expression& e, Type wanted, std::string_view role);

Advice on_assigned_value(Type value, Type wanted);
/// `inside` tells whether the assignment stands in the body of the symbol, if that is a procedure.
Advice on_assigned_symbol(const Symbol& symbol, bool inside);
Advice on_call_of(const Symbol& not_a_procedure);

Advice on_parameter_count(const Name& call, bool inside);
/// `whole` is the array, switch, procedure or zone that the actual parameter names, or null.
Advice on_parameter(const Expression& actual, const Symbol* whole, const Symbol& procedure,
                    std::size_t index);
Advice on_read_parameter(Type type);

}  // namespace rc4000::algol::advice
