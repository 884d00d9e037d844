#pragma once

#include <string>
#include <utility>
#include <vector>

#include "emu/slang/assembler.hpp"

namespace rc4000::slang {

struct Assembled {
  Assembly assembly;
  Diagnostics diagnostics;

  [[nodiscard]] std::vector<std::int32_t> values() const {
    std::vector<std::int32_t> all;
    all.reserve(assembly.words.size());
    for (const AssembledWord& word : assembly.words) all.push_back(word.word.value());
    return all;
  }

  /// A line for each diagnostic: `line:column severity message`.
  [[nodiscard]] std::string complaints() const {
    std::string text;
    for (const Diagnostic& one : diagnostics) {
      if (!text.empty()) text += '\n';
      text += std::to_string(one.position.line) + ':' + std::to_string(one.position.column);
      text += one.severity == Severity::warning ? " warning: " : " ";
      text += one.message;
    }
    return text;
  }
};

inline Assembled assemble_text(std::string text, int origin = 0) {
  Assembled result;
  result.assembly =
      assemble({"test.slang", std::move(text)}, {Address(origin)}, result.diagnostics);
  return result;
}

}  // namespace rc4000::slang
