// The translator from Algol 60, as it is published, to Algol 5. It works from text to text, and
// keeps every line in its place. docs/algol60.md tells what it takes and what it makes of it.
//
//     recognise   where the program starts, and how it spells its keywords    recognise.hpp
//     scan        characters to tokens, by the tables in spellings.cpp        scanner.hpp
//     parse       tokens to a tree                                            parser.hpp
//     check       names, the formals that are not specified, and types        meaning.hpp
//     write       the tokens again, in Algol 5                                writer.hpp
//
//     Translation translation = translate(source);
//     if (translation.ok()) compiled = compile(compiler, translation, options, diagnostics);
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "algol/compiler.hpp"
#include "emu/text/diagnostic.hpp"

namespace rc4000::algol60 {

/// For each name that the translation declares, as the compiler keeps it, the name in the Algol 60
/// text. It is empty if the translator made the name up.
using OriginalNames = std::unordered_map<std::string, std::string>;

struct Translation {
  /// Where one token stands in each of the two texts.
  struct Place {
    Position in_algol5;
    Position in_algol60;
  };

  Source algol60;  ///< The text up to the end of the program's last line. Data may have followed.
  Source algol5;
  /// A note that tells which spelling the text was taken for, and then any errors and warnings.
  Diagnostics diagnostics;
  std::vector<Place> places;
  OriginalNames original_names;

  [[nodiscard]] bool ok() const { return !has_errors(diagnostics); }
};

/// Translates the first program of the text.
Translation translate(const Source& source);

/// For a text that is not valid Algol 5: its translation if it is valid Algol 60, or if it is
/// faulty but looks more like Algol 60 than like Algol 5.
std::optional<Translation> translate_if_algol60(const Source& source);

/// Respells one expression, whose names may be any. This is for the debugger.
Translation translate_expression(const Source& source);

/// The line, counted from 0, in which the first Algol 60 program starts, if there is one.
std::optional<int> line_of_first_program(std::string_view text);

/// Compiles a translation and passes its messages on. They, and the program's map, speak of the
/// Algol 60 text and its names.
algol::Compiled compile(algol::Compiler& compiler, const Translation& translation,
                        const algol::Options& options, Diagnostics& diagnostics);

}  // namespace rc4000::algol60
