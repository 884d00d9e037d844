// The part of the runtime that is written in SLANG (core/*.slang), assembled.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/embedded_file.hpp"
#include "emu/word.hpp"

namespace rc4000::algol {

/// The runtime's texts, in SLANG and in Algol.
std::span<const EmbeddedFile> runtime_files();

/// The built-in text whose path ends like this.
std::string_view runtime_file(std::string_view path_end);

class Core {
 public:
  Core();

  Address origin;
  std::vector<Word> words;
  /// Every address below and every primitive, by its name here.
  std::map<std::string, Address> names;

  /// The routine for a heading of primitives.alg.
  [[nodiscard]] Address primitive(const std::string& name) const { return names.at(name); }

  // Entries; core/*.slang says what each takes and gives.
  Address start, enter, declare_array, check_product, convert;
  Address pass_variable, pass_constant, pass_tagged;
  Address index_alarm, case_alarm, integer_alarm, param_alarm;
  Address interrupt, interrupt_end, interrupted_w3;

  // Cells that the linker fills in.
  Address program_entry, stack_start, stack_margin, line_table, name_table, clock_wanted;

  // Cells of the running program.
  Address interrupt_return, result, given_type, wanted_type, caller;
  Address alarm_cause, alarm_number, alarm_site, alarm_frame;
};

const Core& core();

}  // namespace rc4000::algol
