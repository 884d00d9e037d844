// The part of the runtime that is written in SLANG (core/), assembled. There are two cores, which
// differ in their lowest layer: one for the bare machine, and one for a process under a monitor.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "algol/program.hpp"
#include "emu/embedded_file.hpp"
#include "emu/word.hpp"

namespace rc4000::algol {

/// The runtime's texts, in SLANG and in Algol.
std::span<const EmbeddedFile> runtime_files();

/// The built-in text whose path ends like this.
std::string_view runtime_file(std::string_view path_end);

/// The places in a core that the compiler and the inspector know.
struct CoreAddresses {
  // Entries; the files in core/ say what each takes and gives.
  Address start, enter, declare_array, check_product, convert;
  Address pass_variable, pass_constant, pass_tagged;
  Address index_alarm, case_alarm, integer_alarm, param_alarm;
  Address interrupt, interrupt_end, interrupted_w3, first_primitive;

  // Cells that the linker fills in.
  Address program_entry, stack_start, stack_margin, line_table, name_table, clock_wanted;

  // Cells of the running program.
  Address interrupt_return, result, given_type, wanted_type, caller;
  Address alarm_cause, alarm_number, alarm_site, alarm_frame;

  // Cells that only the layer for a monitor has.
  Address relocation_table, kept_frame;
};

class Core : public CoreAddresses {
 public:
  explicit Core(bool for_monitor);

  Address origin;
  std::vector<Word> words;
  /// Every address above and every primitive, by its name for people.
  std::map<std::string, Address> names;
};

/// A core for a monitor counts its addresses from the program's first word.
const Core& core(bool for_monitor = false);

/// Where the core of this program lies.
CoreAddresses core_of(const ProgramMap& map);

}  // namespace rc4000::algol
