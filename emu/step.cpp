#include "emu/step.hpp"

namespace rc4000 {

std::string_view name(StopReason reason) {
  switch (reason) {
    case StopReason::halted: return "halted";
    case StopReason::instruction_limit: return "instruction limit";
    case StopReason::time_limit: return "time limit";
    case StopReason::breakpoint: return "breakpoint";
    case StopReason::watchpoint: return "watchpoint";
    case StopReason::needs_input: return "needs input";
    case StopReason::input_ended: return "input ended";
    case StopReason::reset: return "reset";
    case StopReason::waiting_for_ever: return "waiting for ever";
  }
  return {};
}

std::string_view name(Fault fault) {
  switch (fault) {
    case Fault::none: return "none";
    case Fault::unassigned_opcode: return "unassigned opcode";
    case Fault::missing_address: return "address beyond the store";
    case Fault::protection: return "protection violation";
    case Fault::privileged: return "privileged instruction";
  }
  return {};
}

std::string_view name(Phase::Kind kind) {
  switch (kind) {
    case Phase::Kind::fetch: return "fetch";
    case Phase::Kind::relative: return "relative";
    case Phase::Kind::index: return "index";
    case Phase::Kind::indirect: return "indirect";
    case Phase::Kind::read: return "read";
    case Phase::Kind::write: return "write";
    case Phase::Kind::exchange: return "exchange";
    case Phase::Kind::read_key: return "read key";
    case Phase::Kind::write_key: return "write key";
    case Phase::Kind::execute: return "execute";
    case Phase::Kind::shift: return "shift";
    case Phase::Kind::wait: return "wait";
  }
  return {};
}

}  // namespace rc4000
