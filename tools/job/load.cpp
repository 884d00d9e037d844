#include "tools/job/load.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "algol/scan/spellings.hpp"
#include "emu/tape/boot.hpp"
#include "emu/text/packed.hpp"
#include "emu/text/setting_names.hpp"
#include "tools/job/children.hpp"
#include "tools/job/data.hpp"
#include "tools/job/monitor.hpp"
#include "tools/job/sequencer.hpp"

namespace rc4000::job {
namespace {

std::string name_of_program(const algol::Program& program) {
  for (const algol::Routine& routine : program.map.routines) {
    if (routine.role != algol::Routine::Role::program) continue;
    return program.map.files[static_cast<std::size_t>(routine.file)].source.name;
  }
  return "the program";
}

tape::LoadImage image_of(const algol::Program& program) {
  return {{{program.origin, program.words}}, program.start};
}

/// Blank frames take time to pass. Without those before the data, a run takes the same time whether
/// its data was on the program's tape or came apart.
void splice_out_gap(tape::BootTape& tape) {
  const auto text = tape.frames.begin() + static_cast<std::ptrdiff_t>(tape.text_start);
  auto gap = text;
  while (gap != tape.frames.begin() && gap[-1] == tape::blank) --gap;
  tape.text_start -= static_cast<std::size_t>(text - gap);
  tape.frames.erase(gap, text);
}

constexpr std::size_t most_data_with_positions = std::size_t{1} << 20;

}  // namespace

bool Loaded::is_loading() const {
  if (monitor) return !has_started(machine);
  return tape.image && machine.ic() < tape::first_loadable_address &&
         machine.reader_position() <= tape.text_start;
}

std::size_t Loaded::data_read() const {
  std::size_t not_read = tape.text_start;
  for (const algol::ProgramMap* each : maps_of(*this)) not_read += read_ahead(*each, machine);
  return machine.reader_position() - std::min(machine.reader_position(), not_read);
}

tape::Frames punch_program(const algol::Program& program, tape::FrameSpan text) {
  return tape::punch_self_loading(image_of(program), text);
}

Loaded load(const std::string& name, tape::BootTape tape, const Settings& settings) {
  if (tape.image && tape.image->store_needed() > settings.store_words) {
    throw InputError(
        fmt::format("{}: the program needs a store of at least {} words, and this one has {}; "
                    "ask for more with {}",
                    name, tape.image->store_needed(), settings.store_words, setting_names::store));
  }
  splice_out_gap(tape);
  Loaded loaded{settings.machine(), std::move(tape)};
  loaded.machine.mount(loaded.tape.frames);
  loaded.machine.autoload();
  return loaded;
}

Loaded load(Call call, tape::FrameSpan data, const Settings& settings) {
  if (settings.compiling.monitor) {
    if (call.started.empty() && call.program) {
      call.started.push_back(child_of(std::string(main_process), std::move(call.program)));
    }
    return load_under_nucleus(std::move(call.started), std::move(call.data), settings);
  }
  const std::string name = name_of_program(*call.program);
  Loaded loaded = load(name, tape::punch_for_boot(image_of(*call.program), data), settings);
  loaded.program = std::move(call.program);
  loaded.data = std::move(call.data);
  return loaded;
}

Loaded load(Call call, const Settings& settings) {
  const tape::Frames data = punch_data(call.data);
  Loaded loaded = load(std::move(call), data, settings);
  if (!loaded.monitor && loaded.data.text.size() <= most_data_with_positions) {
    loaded.punched_data =
        tape::punch_iso(loaded.data, tape::OnUnknown::substitute, algol::reference_signs);
  }
  return loaded;
}

bool holds_algol_runtime(const tape::BootTape& tape) {
  if (!tape.image || tape.image->runs.empty()) return false;
  const auto holds = [&words = tape.image->runs.front().words](std::string_view text) {
    const std::vector<Word> packed = pack_text(text);
    return std::search(words.begin(), words.end(), packed.begin(), packed.end()) != words.end();
  };
  return holds("\ncalled from") && holds("alarm");
}

std::vector<const algol::ProgramMap*> maps_of(const Loaded& loaded) {
  std::vector<const algol::ProgramMap*> maps;
  if (!loaded.monitor) {
    if (loaded.program) maps.push_back(loaded.map());
    return maps;
  }
  for (const Process& process : loaded.monitor->processes) {
    if (process.program) maps.push_back(&process.program->map);
  }
  return maps;
}

void run_through_loader(Loaded& loaded) {
  if (loaded.monitor && loaded.is_loading()) {
    // The nucleus waits for each frame in a loop, which a run skips and single steps do not.
    const Address started = nucleus().names.at("started");
    const bool was_set = loaded.machine.has_breakpoint(started);
    loaded.machine.set_breakpoint(started);
    while (loaded.machine.run().reason == StopReason::breakpoint && loaded.is_loading()) continue;
    loaded.machine.set_breakpoint(started, was_set);
    return;
  }
  while (loaded.is_loading() && !loaded.machine.step().stop) continue;
}

Prepared prepare_first(std::vector<Source> files, std::optional<Source> data,
                       const Settings& settings) {
  Job job(std::move(files), std::move(data), settings.compiling);
  return Sequencer(job, settings).first();
}

algol::Peek peek_into(const Machine& machine) {
  return [&machine](Address address) {
    return machine.exists(address) ? std::optional(machine.peek(address)) : std::nullopt;
  };
}

Diagnostics warn_of_substitutes(const Source& data, const tape::PunchedText& /*punched*/,
                                std::size_t frames) {
  return warn_of_substitutes(data, frames);
}

}  // namespace rc4000::job
