// The procedures that an Algol 60 program may call without declaring them. They are written in
// Algol 5, in the folder `library`. This table tells the translator their names and parameters.
#pragma once

#include <span>
#include <string_view>

#include "algol/symbol.hpp"
#include "algol/translate/spellings.hpp"

namespace rc4000::algol60 {

struct LibraryProcedure {
  std::string_view name;
  algol::Type type = algol::Type::none;
  /// A letter for each parameter: `i` an integer, `r` a real, `s` a string, `I` and `R` a variable
  /// that is assigned to, and `c` a channel, which a call may leave out.
  std::string_view parameters;
  std::string_view other_name;  ///< Its name in Algol 5, if that is not the same.
  /// Algol 5 has it as an operator, and so refuses it as a statement. The translator does too, or a
  /// text with that slip would pass as Algol 60 instead.
  bool is_operator = false;

  [[nodiscard]] std::string_view algol5_name() const {
    return other_name.empty() ? name : other_name;
  }
};

std::span<const LibraryProcedure> library_procedures();

/// The procedure of that name, in capitals or small letters, or null.
const LibraryProcedure* find_in_library(std::string_view name, Style style);

}  // namespace rc4000::algol60
