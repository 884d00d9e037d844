// The assembler for SLANG, which docs/slang.md describes.
//
//   Diagnostics diagnostics;
//   const slang::Assembly assembly = slang::assemble(source, {.origin = Address(64)}, diagnostics);
//   if (!has_errors(diagnostics)) for (const auto& word : assembly.words) ...
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "emu/text/diagnostic.hpp"
#include "emu/text/iso.hpp"
#include "emu/text/source.hpp"
#include "emu/word.hpp"

namespace rc4000::slang {

/// Past any of these the assembler gives an error.
namespace limits {
inline constexpr int errors = 50;
inline constexpr int nested_blocks = 200;
inline constexpr int nested_brackets = 200;
inline constexpr int name_index = 99'999;
/// The largest store. It bounds both k and all that is assembled, overwritten or not.
inline constexpr std::int64_t bytes = std::int64_t{1} << 24;
}  // namespace limits

struct Options {
  Address origin;  ///< The value of k at the start.
  /// A lower limit on all that is assembled, for a caller with little time or memory.
  std::int64_t most_words = limits::bytes / 2;
  Spellings spellings;  ///< For signs that the machine's code lacks, as in `to_iso`.
};

struct AssembledWord {
  Address address;
  Word word;
  int line = 0;  ///< The source line that made it, or its first byte.
};

/// The rest of a line after `m.`.
struct Message {
  int line = 0;
  std::string text;
};

/// The lines from the one after a `d.` to the one before the next `l.`.
struct UnlistedLines {
  int first = 0;
  int last = 0;
};

struct Assembly {
  std::vector<AssembledWord> words;  ///< By rising address, each address once; there may be gaps.
  std::optional<Address> start;      ///< The first word assembled, if there is one.
  Address end;                       ///< The address after the highest word; the origin if none.
  std::vector<Message> messages;
  /// The last values of the names that belong to an outermost block, or to no block: "e12".
  std::map<std::string, Word, std::less<>> names;
  std::vector<UnlistedLines> unlisted;
};

/// Appends errors and warnings to `diagnostics`, in the order of the text. After an error the
/// result has no words.
Assembly assemble(const Source& source, const Options& options, Diagnostics& diagnostics);

/// Each source line beside the addresses and octal values of its words, then the names.
std::string listing(const Source& source, const Assembly& assembly);

}  // namespace rc4000::slang
