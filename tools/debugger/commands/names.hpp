// What the names in an expression stand for: variables, elements, registers, procedures and labels.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/debugger/commands/expression.hpp"

namespace rc4000::debugger {

/// Whether the octet can be a part of a name. Those from 128 up belong to letters such as æ.
bool is_in_name(unsigned char c);

/// The value in a cell, together with that cell.
Operand stored_at(const Debugger& debugger, Cell cell);

/// What a name stands for in the frame: a variable, or else a register, or else the address of a
/// procedure or a SLANG label. After the program's end, the outermost block's variables are still
/// in reach. Before its beginning, so are the places of the program's simple variables.
std::optional<Operand> find_name(const Debugger& debugger, std::size_t frame,
                                 const std::string& name);
/// A sentence on why find_name gave nothing.
std::string why_no_variable(const Debugger& debugger, Text name);
/// The names of all the variables that the programs declare outside the library.
std::vector<std::string> declared_variables(const Debugger& debugger);
/// The bounds for so many subscripts of the array that find_name gave for `name`. One subscript may
/// always be used, and is then the final index.
std::vector<algol::Bounds> bounds_for(Text name, const Operand& named, std::size_t subscripts);
/// An element of the array that find_name gave for `name`.
Operand find_element(const Debugger& debugger, Text name, const Operand& named,
                     const std::vector<int>& subscripts);

/// The registers are w0 to w3, ic (or pc), ex, ir, im and pr.
std::optional<Operand> find_register(const Debugger& debugger, Text name);

}  // namespace rc4000::debugger
