#include "tests/algol/library/probe.hpp"

#include <stdexcept>
#include <utility>

#include "algol/compiler.hpp"
#include "emu/tape/text_tape.hpp"

namespace rc4000 {

Probe::Probe(const std::string& statement, const std::string& data) {
  const std::string text = "begin own real u, v, result; own integer pause;\nagain: pause := 1; " +
                           statement + "; goto again end";
  Diagnostics diagnostics;
  auto compiled = algol::Compiler().compile({"probe", text}, {}, diagnostics);
  if (!compiled.program) throw std::runtime_error(render(diagnostics.at(0)));
  program_ = std::move(*compiled.program);
  machine_.load(program_.origin, program_.words);
  machine_.mount(tape::punch_iso({"data", data}).frames);
  machine_.start(program_.start);
  machine_.set_watchpoint(address_of("pause"));
  run_to_pause();
}

Real Probe::operator()(Real u, Real v) {
  for (const auto& [name, value] : {std::pair("u", u), std::pair("v", v)}) {
    machine_.deposit(address_of(name) - 2, value.high);
    machine_.deposit(address_of(name), value.low);
  }
  run_to_pause();
  const Address result = address_of("result");
  return {machine_.peek(result - 2), machine_.peek(result)};
}

Address Probe::address_of(const std::string& name) const {
  for (const algol::Scope& scope : program_.map.scopes) {
    for (const algol::Variable& variable : scope.variables) {
      if (variable.storage == algol::Storage::own && variable.name == name) {
        return Address(variable.offset);
      }
    }
  }
  throw std::logic_error("the probe has no variable " + name);
}

void Probe::run_to_pause() {
  const Stop stop = machine_.run({.time = machine_.time() + std::chrono::seconds(100)});
  if (stop.reason != StopReason::watchpoint) {
    throw std::runtime_error("the probe stopped: " + machine_.take_typed());
  }
}

}  // namespace rc4000
