// The compiler: scan, parse, check, generate, link.
//
//     Compiler compiler;
//     Diagnostics diagnostics;
//     compiler.compile(external_text, {}, diagnostics);  // goes into the catalog
//     auto result = compiler.compile(program_text, {}, diagnostics);
//     if (result.program) ...
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "algol/program.hpp"
#include "emu/text/diagnostic.hpp"

namespace rc4000::algol {

struct Options {
  bool index_checks = true;  ///< Off with `index.no`.
  bool spill = false;        ///< `spill.yes`: integer overflow is an alarm.
  bool messages = true;      ///< Off with `message.no`.
  /// The name under which an external enters the catalog; by default its own.
  std::string catalog_name;
  /// Whether the map lists the instructions that the host should watch for integer overflow. Off
  /// with a written `spill.no`. The code is the same either way.
  bool watch_overflow = true;
  /// What a job takes its texts for. If this is empty, it tells from each text. The compiler itself
  /// takes only Algol 5.
  std::optional<Language> language;
  /// Whether the program is to run as a process under a monitor, at any address. Otherwise it has
  /// the whole machine to itself.
  bool monitor = false;
};

/// The translator from Algol 60 writes this comment after a program's first `begin` and one space.
/// Such a program may call the translator's library, and is compiled with `spill.yes`. Its
/// variables start as zeros.
inline constexpr std::string_view algol60_mark = "<* algol60.yes *>";

struct Compiled {
  bool ok = false;                 ///< False after an error.
  std::optional<Program> program;  ///< Empty for an external.
};

class Catalog;

/// Compiles the texts of one job, and keeps its externals for the texts that follow.
class Compiler {
 public:
  Compiler();
  ~Compiler();
  Compiler(const Compiler&) = delete;
  Compiler& operator=(const Compiler&) = delete;

  /// Compiles one program, with the runtime and the externals that it needs, or one external.
  Compiled compile(const Source& source, const Options& options, Diagnostics& diagnostics);
  /// Takes an external out of the catalog, for the texts that follow.
  void forget(const std::string& catalog_name);

 private:
  std::unique_ptr<Catalog> catalog_;
};

/// Each source line above its instructions, with addresses and sizes. The library is only summed.
std::string listing(const Program& program);

}  // namespace rc4000::algol
