// Any text through the whole compiler: it gives a result or an error, never both or neither.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "algol/compiler.hpp"
#include "algol/scan/outline.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace rc4000;
  const Source source{"fuzz", std::string(data, data + size)};
  const int last_line = algol::last_line_of_first_unit(source.text).value_or(-1);
  if (last_line >= static_cast<int>(source.lines().size())) std::abort();

  algol::Compiler compiler;
  Diagnostics diagnostics;
  const algol::Compiled compiled = compiler.compile(source, {}, diagnostics);
  if (compiled.ok == has_errors(diagnostics)) std::abort();
  for (const Diagnostic& diagnostic : diagnostics) render(diagnostic);
  return 0;
}
