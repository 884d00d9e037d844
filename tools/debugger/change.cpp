// Each kind of change is one call of the machine.
#include "tools/debugger/change.hpp"

#include "tools/job/run.hpp"

namespace rc4000::debugger {

void Change::make(Machine& machine) const {
  switch (kind) {
    case Kind::keys: machine.type(job::to_keys(keys)); break;
    case Kind::end_of_input: machine.close_input(); break;
    case Kind::operator_key: machine.press_operator_key(); break;
    case Kind::next_tape: machine.mount_next(); break;
    case Kind::deposit: machine.deposit(address, word); break;
    case Kind::registers: machine.set_registers(registers); break;
  }
}

}  // namespace rc4000::debugger
