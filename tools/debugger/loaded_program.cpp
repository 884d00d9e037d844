// The registers of a program come from the machine, or from the nucleus's description of it.
#include "tools/debugger/loaded_program.hpp"

namespace rc4000::debugger {

algol::Span LoadedProgram::outermost_block() const {
  // The program's scopes come first. One stands for its heading, and the next is its first block.
  const std::vector<algol::Scope>& scopes = map().scopes;
  const bool has_block = scopes.size() > 1 && scopes[1].routine == scopes[0].routine;
  return {.routine = scopes[0].routine, .scope = has_block ? 1 : 0};
}

Address LoadedProgram::ic(const Machine& machine) const {
  return process != nullptr ? job::ic_of(*process, machine) : machine.ic();
}

algol::Peek LoadedProgram::peek(const Machine& machine) const {
  return process != nullptr ? job::peek_as(*process, machine) : job::peek_into(machine);
}

std::vector<algol::Frame> LoadedProgram::frames(const job::Loaded& loaded, std::size_t most) const {
  if (loaded.is_loading()) return {};
  return inspector(loaded.machine).frames(ic(loaded.machine), most);
}

}  // namespace rc4000::debugger
