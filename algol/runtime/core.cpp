// Joins the core's files to one text, assembles it, and gives its SLANG names, such as e10, the
// names that the compiler uses and the debugger shows, such as "index alarm".
#include "algol/runtime/core.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "emu/instruction.hpp"
#include "emu/slang/assembler.hpp"
#include "emu/tape/loader.hpp"

namespace rc4000::algol {
namespace {

struct CoreName {
  const char* name;
  const char* label;
  Address CoreAddresses::*member = nullptr;
};

constexpr CoreName common_names[] = {
    {"start", "e0", &Core::start},
    {"enter", "e1", &Core::enter},
    {"declare array", "e3", &Core::declare_array},
    {"check product", "e4", &Core::check_product},
    {"pass variable", "e5", &Core::pass_variable},
    {"pass constant", "e6", &Core::pass_constant},
    {"pass tagged", "e7", &Core::pass_tagged},
    {"convert", "e8", &Core::convert},
    {"index alarm", "e10", &Core::index_alarm},
    {"case alarm", "e11", &Core::case_alarm},
    {"stack alarm", "e12"},
    {"integer alarm", "e13", &Core::integer_alarm},
    {"real alarm", "e14"},
    {"param alarm", "e15", &Core::param_alarm},
    {"break alarm", "e16"},
    {"type alarm", "e17"},
    {"interrupt", "e20", &Core::interrupt},
    {"interrupted w3", "e21", &Core::interrupted_w3},
    {"start clock", "e22", &Core::interrupt_end},
    {"type character", "e30"},
    {"wait for device", "e31"},
    {"end line", "e32"},
    {"type text", "e33"},
    {"type integer", "e34"},

    {"coreword", "e40", &Core::first_primitive},
    {"setcoreword", "e41"},
    {"zonerecord", "e42"},
    {"deviceio", "e43"},
    {"typechar", "e44"},
    {"alarm", "e45"},
    {"clockticks", "e46"},
    {"lastindex", "e47"},
    {"programend", "e48"},

    {"interrupt return", "c1", &Core::interrupt_return},
    {"program entry", "c3", &Core::program_entry},
    {"stack start", "c4", &Core::stack_start},
    {"stack margin", "c5", &Core::stack_margin},
    {"line table", "c6", &Core::line_table},
    {"name table", "c7", &Core::name_table},
    {"clock wanted", "c8", &Core::clock_wanted},
    {"result", "c10", &Core::result},
    {"given type", "c11", &Core::given_type},
    {"wanted type", "c12", &Core::wanted_type},
    {"overflows", "c13"},
    {"underflows", "c14"},
    {"in", "c15"},
    {"out", "c16"},
    {"caller", "c17", &Core::caller},
    {"alarm cause", "c19", &Core::alarm_cause},
    {"alarm number", "c20", &Core::alarm_number},
    {"alarm site", "c21", &Core::alarm_site},
    {"alarm frame", "c22", &Core::alarm_frame},
};

constexpr CoreName monitor_layer_names[] = {
    {"tell parent", "e27"},
    {"finish output", "e37"},
    {"flush", "e39"},
    {"monitorsend", "e50"},
    {"monitorawait", "e51"},
    {"monitorreceive", "e52"},
    {"monitoranswer", "e53"},
    {"integerrecord", "e54"},
    {"realrecord", "e55"},
    {"kept frame", "c28", &Core::kept_frame},
    {"relocation table", "c30", &Core::relocation_table},
    {"reader unread", "c37"},
};

Source core_text(bool for_monitor) {
  // The condition `c. d0` holds if d0 is not negative.
  Source source{"the runtime's core", for_monitor ? "b. c40, d2, e60\nw. d0=0, d1=-1\n"
                                                  : "b. c40, d2, e60\nw. d0=-1, d1=0\n"};
  const std::string layer = for_monitor ? "monitor/" : "bare/";
  const auto add = [&](std::initializer_list<std::string> parts) {
    for (const std::string& part : parts) source.text += runtime_file("/core/" + part + ".slang");
  };
  add({layer + "cells", "cells", layer + "start", "stack", "parameters"});
  add({layer + "interrupts", "overflow", layer + "clock"});
  add({layer + "devices", "typing", "alarms", "primitives"});
  if (for_monitor) add({"monitor/messages"});
  source.text += "e49:\n";  // The end of all that instructions may name.
  if (for_monitor) add({"monitor/blocks"});
  source.text += "e.\n";
  return source;
}

slang::Assembly assemble_core(const Source& source, Address origin) {
  Diagnostics diagnostics;
  slang::Assembly assembly = slang::assemble(source, {.origin = origin}, diagnostics);
  if (!diagnostics.empty()) throw std::logic_error(render(diagnostics.front()));
  if (Address(assembly.names.at("e49")) > Address(Instruction::max_displacement)) {
    throw std::logic_error("the runtime's core must lie within reach of a displacement");
  }
  return assembly;
}

/// Lets the words, which were assembled from address 0, work at any address. The instructions that
/// name a place in the core are those that come out differently one word further on. Each of them
/// becomes relative: `jl w3 e33` turns into `jl. w3 e33.`
void make_relative(std::vector<Word>& words, const Source& source) {
  const slang::Assembly further_on = assemble_core(source, Address(2));
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i] == further_on.words[i].word) continue;
    Instruction instruction = Instruction::decode(words[i]);
    if (instruction.opcode == Opcode::aw || instruction.relative) {
      throw std::logic_error(fmt::format("word {} of the runtime's core cannot be moved", i));
    }
    instruction.relative = true;
    instruction.displacement -= 2 * static_cast<int>(i);
    words[i] = instruction.encode();
  }
}

}  // namespace

std::string_view runtime_file(std::string_view path_end) {
  for (const EmbeddedFile& file : runtime_files()) {
    if (file.name.ends_with(path_end)) return file.content;
  }
  throw std::logic_error(fmt::format("{} is not built in", path_end));
}

Core::Core(bool for_monitor) : origin(for_monitor ? Address{} : tape::first_loadable_address) {
  const Source source = core_text(for_monitor);
  const slang::Assembly assembly = assemble_core(source, origin);
  for (const slang::AssembledWord& word : assembly.words) words.push_back(word.word);
  if (for_monitor) make_relative(words, source);

  const auto take = [&](std::span<const CoreName> table) {
    for (const CoreName& each : table) {
      const Address address(assembly.names.at(each.label));
      names[each.name] = address;
      if (each.member != nullptr) this->*each.member = address;
    }
  };
  take(common_names);
  if (for_monitor) take(monitor_layer_names);
}

// Each core is assembled when it is first needed.
const Core& core(bool for_monitor) {
  if (for_monitor) {
    static const Core process(true);
    return process;
  }
  static const Core bare(false);
  return bare;
}

CoreAddresses core_of(const ProgramMap& map) {
  CoreAddresses addresses = core(map.monitor);
  if (!map.monitor) return addresses;
  const auto move = [&](std::span<const CoreName> table) {
    for (const CoreName& each : table) {
      if (each.member != nullptr) addresses.*each.member = addresses.*each.member + map.base.byte();
    }
  };
  move(common_names);
  move(monitor_layer_names);
  return addresses;
}

}  // namespace rc4000::algol
