#include "algol/runtime/core.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "emu/instruction.hpp"
#include "emu/slang/assembler.hpp"

namespace rc4000::algol {
namespace {

slang::Assembly assemble_core() {
  Source source{"the runtime's core", "b. c30, e50\nw.\n"};
  for (const char* part :
       {"cells", "start", "stack", "parameters", "interrupts", "devices", "alarms", "primitives"}) {
    source.text += runtime_file(fmt::format("/core/{}.slang", part));
  }
  source.text += "e.\n";

  Diagnostics diagnostics;
  slang::Assembly assembly = slang::assemble(source, {}, diagnostics);
  if (!diagnostics.empty()) throw std::logic_error(render(diagnostics.front()));
  if (assembly.end > Address(Instruction::max_displacement)) {
    throw std::logic_error("the runtime's core must lie within reach of a displacement");
  }
  return assembly;
}

}  // namespace

std::string_view runtime_file(std::string_view path_end) {
  for (const EmbeddedFile& file : runtime_files()) {
    if (file.name.ends_with(path_end)) return file.content;
  }
  throw std::logic_error(fmt::format("{} is not built in", path_end));
}

// Assembles the core, and gives its SLANG names, such as e10, the names that the compiler uses and
// the debugger shows, such as "index alarm".
Core::Core() {
  const slang::Assembly assembly = assemble_core();
  origin = assembly.words.front().address;
  for (const slang::AssembledWord& word : assembly.words) words.push_back(word.word);

  const auto named = [&](const char* name, const char* label) {
    return names[name] = Address(assembly.names.at(label));
  };
  start = named("start", "e0");
  enter = named("enter", "e1");
  declare_array = named("declare array", "e3");
  check_product = named("check product", "e4");
  pass_variable = named("pass variable", "e5");
  pass_constant = named("pass constant", "e6");
  pass_tagged = named("pass tagged", "e7");
  convert = named("convert", "e8");
  index_alarm = named("index alarm", "e10");
  case_alarm = named("case alarm", "e11");
  named("stack alarm", "e12");
  integer_alarm = named("integer alarm", "e13");
  named("real alarm", "e14");
  param_alarm = named("param alarm", "e15");
  named("break alarm", "e16");
  named("type alarm", "e17");
  interrupt = named("interrupt", "e20");
  interrupted_w3 = named("interrupted w3", "e21");
  interrupt_end = named("start clock", "e22");
  named("type character", "e30");
  named("wait for device", "e31");
  named("end line", "e32");
  named("type text", "e33");
  named("type integer", "e34");

  named("coreword", "e40");
  named("setcoreword", "e41");
  named("zonerecord", "e42");
  named("deviceio", "e43");
  named("typechar", "e44");
  named("alarm", "e45");
  named("clockticks", "e46");
  named("lastindex", "e47");
  named("programend", "e48");

  interrupt_return = named("interrupt return", "c1");
  program_entry = named("program entry", "c3");
  stack_start = named("stack start", "c4");
  stack_margin = named("stack margin", "c5");
  line_table = named("line table", "c6");
  name_table = named("name table", "c7");
  clock_wanted = named("clock wanted", "c8");
  result = named("result", "c10");
  given_type = named("given type", "c11");
  wanted_type = named("wanted type", "c12");
  named("overflows", "c13");
  named("underflows", "c14");
  named("in", "c15");
  named("out", "c16");
  caller = named("caller", "c17");
  alarm_cause = named("alarm cause", "c19");
  alarm_number = named("alarm number", "c20");
  alarm_site = named("alarm site", "c21");
  alarm_frame = named("alarm frame", "c22");
}

const Core& core() {
  static const Core assembled;
  return assembled;
}

}  // namespace rc4000::algol
