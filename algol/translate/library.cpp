#include "algol/translate/library.hpp"

#include <string>

#include "emu/text/typos.hpp"

namespace rc4000::algol60 {
namespace {

constexpr algol::Type no_value = algol::Type::none;
constexpr algol::Type integer_value = algol::Type::integer;
constexpr algol::Type real_value = algol::Type::real;

constexpr LibraryProcedure procedure_table[] = {
    // The Revised Report. Algol 5 has these, but `abs` and `entier` only as operators.
    {"abs", real_value, "r", "absof", true},
    {"entier", integer_value, "r", "entierof", true},
    {"sign", integer_value, "r"},
    {"sqrt", real_value, "r"},
    {"sin", real_value, "r"},
    {"cos", real_value, "r"},
    {"arctan", real_value, "r"},
    {"ln", real_value, "r"},
    {"exp", real_value, "r"},
    // The Modified Report. The translator itself declares `stop`, as a jump to the program's end.
    {"outstring", no_value, "cs"},
    {"outterminator", no_value, "c"},
    {"outinteger", no_value, "ci"},
    {"outreal", no_value, "cr"},
    {"outchar", no_value, "csi", "outsymbol"},
    {"outsymbol", no_value, "csi"},
    {"inchar", no_value, "csI"},
    {"insymbol", no_value, "csI", "inchar"},
    {"ininteger", no_value, "cI"},
    {"inreal", no_value, "cR"},
    {"length", integer_value, "s"},
    {"iabs", integer_value, "i"},
    {"stop", no_value, ""},
    {"fault", no_value, "sr"},
    {"maxint", integer_value, ""},
    {"maxreal", real_value, ""},
    {"minreal", real_value, ""},
    {"epsilon", real_value, ""},
    // jff-algol
    {"newline", no_value, "c"},
    {"space", no_value, "c"},
    // Racket
    {"prints", no_value, "s"},
    {"printsln", no_value, "s"},
    {"printn", no_value, "r"},
    {"printnln", no_value, "r"},
    // The Mathematical Centre. A call of `print` becomes one call for each of its parameters.
    {"NLCR", no_value, ""},
    {"SPACE", no_value, "i"},
    {"TAB", no_value, ""},
    {"PRINTTEXT", no_value, "s"},
    {"print", no_value, "r"},
    {"read", real_value, "", "nextnumber"},
    {"FIXT", no_value, "iir"},
    {"ABSFIXT", no_value, "iir"},
    {"FLOT", no_value, "iir"},
    {"EVEN", integer_value, "i"},
    {"SUM", real_value, "Iiir"},
};

}  // namespace

std::span<const LibraryProcedure> library_procedures() {
  return procedure_table;
}

// Only `space` and `SPACE` differ by their letters alone. The first takes a channel and the second
// a count. Underlined texts come from the Mathematical Centre, so there both mean the second.
const LibraryProcedure* find_in_library(std::string_view name, Style style) {
  if (name == "space" && (style == Style::underlined || style == Style::gier)) name = "SPACE";
  const std::string small = in_small_letters(name);
  const LibraryProcedure* found = nullptr;
  for (const LibraryProcedure& procedure : procedure_table) {
    if (procedure.name == name) return &procedure;
    if (procedure.name.size() == small.size() && in_small_letters(procedure.name) == small) {
      found = &procedure;
    }
  }
  return found;
}

}  // namespace rc4000::algol60
