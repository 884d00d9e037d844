// Any text through the translator from Algol 60. A translation has the lines of its text, and the
// compiler finds no fault in it but those few that the translator leaves to it.
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "algol/translate/translate.hpp"

namespace {

bool is_left_to_compiler(const std::string& message) {
  for (const char* words :
       {"range", "digits", "for statement", "nested", "too large", "too many"}) {
    if (message.find(words) != std::string::npos) return true;
  }
  return false;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace rc4000;
  const Source source{"fuzz", std::string(data, data + size)};
  algol60::translate_expression(source);
  const std::optional<algol60::Translation> translation = algol60::translate_if_algol60(source);
  if (!translation) return 0;
  for (const Diagnostic& diagnostic : translation->diagnostics) render(diagnostic);
  if (!translation->ok()) return 0;
  if (translation->algol5.lines().size() != translation->algol60.lines().size()) std::abort();

  algol::Compiler compiler;
  Diagnostics diagnostics;
  algol60::compile(compiler, *translation, {}, diagnostics);
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.severity != Severity::error || is_left_to_compiler(diagnostic.message)) continue;
    std::fputs((translation->algol5.text + render(diagnostic)).c_str(), stderr);
    std::abort();
  }
  return 0;
}
