#include "tools/job/ending.hpp"

namespace rc4000::job {
namespace {

std::string why_reset(const Machine& machine, const Stop& stop) {
  std::string text = "the machine was reset: aw ";
  if ((stop.status.bits() & status_parity) != 0) {
    text += "met a parity error at " + tape::describe_frame(stop.frame);
  } else {
    text += machine.state().reader.length() == 0 ? "found no tape in the reader"
                                                 : "met the end of the tape";
  }
  if (stop.address >= tape::first_loadable_address && machine.peek(stop.address) == Word()) {
    text += "; a word of zeros is `aw 0`, so the program may have run into data or empty store";
  }
  return text;
}

}  // namespace

std::string why_stuck(const Loaded& loaded, const Stop& stop) {
  if (stop.reason == StopReason::reset) return why_reset(loaded.machine, stop);
  if (stop.reason == StopReason::input_ended) {
    return "the typewriter's input has ended, and the program waits for more";
  }
  if (stop.reason != StopReason::waiting_for_ever) return {};
  // A jump to itself is how a SLANG program waits for an interrupt. In Algol it is a mistake.
  if (loaded.program && loaded.map()->span_at(stop.address) != nullptr) {
    return "this line jumps to itself for ever";
  }
  if (holds_algol_runtime(loaded.tape)) return "a line of the program jumps to itself for ever";
  return "the program waits for something that can never happen";
}

}  // namespace rc4000::job
