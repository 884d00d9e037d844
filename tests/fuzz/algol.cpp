// Any text through the whole compiler: it gives a result or an error, never both or neither.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "algol/compiler.hpp"
#include "algol/parse/parse.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace rc4000;
  const Source source{"fuzz", std::string(data, data + size)};
  if (algol::lines_in_first_unit(source) > static_cast<int>(source.lines().size())) std::abort();

  algol::Compiler compiler;
  Diagnostics diagnostics;
  const algol::Compiled compiled = compiler.compile(source, {}, diagnostics);
  if (compiled.ok == has_errors(diagnostics)) std::abort();
  for (const Diagnostic& diagnostic : diagnostics) render(diagnostic);
  return 0;
}
