#include "tools/cli/commands/commands.hpp"

namespace rc4000::cli {

void add_disasm(Command& /*rc4000*/) {}

}  // namespace rc4000::cli
