#include "tools/job/trace.hpp"

#include <fmt/core.h>

#include <iterator>

#include "emu/slang/disassembler.hpp"
#include "emu/tape/loader.hpp"
#include "emu/text/escape.hpp"

namespace rc4000::job {
namespace {

std::string in_microseconds(Cycles time) {
  return fmt::format("{}.{}", time.count() / 2, time.count() % 2 * 5);
}

std::string action_of(const Step& step) {
  switch (step.kind) {
    case Step::Kind::instruction: return slang::disassemble(step.word);
    case Step::Kind::interrupt: return fmt::format("(interrupt {})", step.interrupt);
    case Step::Kind::autoload: return "(autoload key)";
    case Step::Kind::skipped_wait:
      return fmt::format("(waits: {} more instructions of this loop)", step.instructions);
    case Step::Kind::none: break;
  }
  return "(reset)";
}

// Lists the registers and modes that the instruction changed. Those that are patterns of bits are
// in octal or binary, written as SLANG writes them.
std::string changes_of(const Step& step) {
  std::string text;
  auto out = std::back_inserter(text);
  for (std::size_t n = 0; n < step.w_after.size(); ++n) {
    if (step.w_after[n] == step.w_before[n]) continue;
    fmt::format_to(out, " w{}={}", n, step.w_after[n].value());
  }
  const Registers& before = step.before;
  const Registers& after = step.after;
  if (after.ex != before.ex) fmt::format_to(out, " ex={}", after.ex);
  if (after.ir != before.ir) fmt::format_to(out, " ir=8.{:08o}", after.ir.bits());
  if (after.im != before.im) fmt::format_to(out, " im=8.{:08o}", after.im.bits());
  if (after.pr != before.pr) fmt::format_to(out, " pr=2.{:08b}", after.pr);
  if (after.monitor_mode != before.monitor_mode) text += after.monitor_mode ? " monitor" : " task";
  if (after.interrupts_enabled != before.interrupts_enabled) {
    text += after.interrupts_enabled ? " enabled" : " disabled";
  }
  if (step.fault != Fault::none) fmt::format_to(out, " fault: {}", name(step.fault));
  return text;
}

std::string detail_of(const Phase& phase) {
  const std::uint32_t address = phase.address.byte();
  switch (phase.kind) {
    case Phase::Kind::fetch: return fmt::format(" [{}] = 8.{:08o}", address, phase.after.bits());
    case Phase::Kind::relative:
    case Phase::Kind::index: return fmt::format(" address {}", phase.after.value());
    case Phase::Kind::indirect:
    case Phase::Kind::read:
    case Phase::Kind::read_key: return fmt::format(" [{}] = {}", address, phase.after.value());
    case Phase::Kind::write:
    case Phase::Kind::exchange:
    case Phase::Kind::write_key:
      return fmt::format(" [{}] := {}, was {}", address, phase.after.value(), phase.before.value());
    case Phase::Kind::shift: return fmt::format(" {} places", phase.places);
    default: return "";
  }
}

}  // namespace

std::string Tracer::heading() {
  return fmt::format("; {:>10} {:>8}  {:20} {}\n", "time (us)", "address", "instruction",
                     "changes");
}

void Tracer::append(const Step& step, std::string& text) {
  if (map_ != nullptr) append_place(step.address, text);
  const std::string changes = changes_of(step);
  auto out = std::back_inserter(text);
  fmt::format_to(out, "{:>12} {:8}  {:{}}{}\n", in_microseconds(step.start), step.address.byte(),
                 action_of(step), changes.empty() ? 1 : 20, changes);
  if (detail_ != Detail::cycles || step.kind == Step::Kind::skipped_wait) return;
  for (const Phase& phase : step.phases) {
    fmt::format_to(out, "{:>12} {:>12} us  {}{}\n", in_microseconds(phase.start),
                   "+" + in_microseconds(phase.length), name(phase.kind), detail_of(phase));
  }
}

void Tracer::append_place(Address address, std::string& text) {
  if (span_ != nullptr && address >= span_->begin && address < span_->end) return;
  span_ = map_->span_at(address);
  std::string place = address < tape::first_loadable_address ? "loader" : "runtime";
  const Source* source = nullptr;
  if (span_ != nullptr) {
    const algol::Routine& routine = map_->routines[static_cast<std::size_t>(span_->routine)];
    const algol::MappedFile& file = map_->files[static_cast<std::size_t>(routine.file)];
    if (file.origin != algol::Origin::library) source = &file.source;
    place = source != nullptr ? fmt::format("{}:{}", source->name, span_->line)
                              : "library: " + routine.name;
  }
  if (place == place_) return;
  text += fmt::format("; {}{}\n", place,
                      source != nullptr ? ": " + excerpt(source->line(span_->line)) : "");
  place_ = std::move(place);
}

}  // namespace rc4000::job
