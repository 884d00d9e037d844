// Any text either gives an error or assembles to words that survive disassembly.
#include "emu/slang/assembler.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "emu/slang/disassembler.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace rc4000;
  const Source source{"fuzz.slang", std::string(reinterpret_cast<const char*>(data), size)};
  Diagnostics diagnostics;
  // A few characters can ask for millions of words, which is legal but slows the search.
  const slang::Options options{.origin = Address(64), .most_words = 4096};
  const slang::Assembly assembly = slang::assemble(source, options, diagnostics);
  for (const Diagnostic& diagnostic : diagnostics) render(diagnostic);
  if (has_errors(diagnostics)) {
    if (!assembly.words.empty()) std::abort();
    return 0;
  }
  slang::listing(source, assembly);
  if (!assembly.words.empty()) slang::explain(assembly.words[0].word, assembly.words[0].address);

  diagnostics.clear();
  const Source again{"again.slang", slang::disassemble(assembly.words, assembly.start)};
  const slang::Assembly second = slang::assemble(again, {}, diagnostics);
  const bool same_words = std::equal(
      assembly.words.begin(), assembly.words.end(), second.words.begin(), second.words.end(),
      [](const auto& a, const auto& b) { return a.address == b.address && a.word == b.word; });
  if (!diagnostics.empty() || !same_words || second.start != assembly.start) std::abort();
  return 0;
}
