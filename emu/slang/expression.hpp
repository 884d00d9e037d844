// Reads expressions, and the numbers of `f.` mode. Both throw Mistake.
#pragma once

#include "emu/real.hpp"
#include "emu/slang/blocks.hpp"
#include "emu/slang/tokens.hpp"
#include "emu/slang/values.hpp"

namespace rc4000::slang {

Value read_expression(Tokens& tokens, Blocks& blocks, Values& values, Address k);
Real read_real(Tokens& tokens);

}  // namespace rc4000::slang
