// Takes apart what driver.alg has typed, and sets it out again as JSON or CSV. The numbers stay
// text, so they have exactly the digits that the machine typed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emu/text/diagnostic.hpp"

namespace rc4000::eigen {

struct Eigenpair {
  std::string number;  ///< Counted from 1 for the least eigenvalue of the matrix.
  std::string value;
  std::string residual;  ///< This and the vector are empty if only values were asked for.
  std::vector<std::string> vector;
};

struct Printout {
  std::string table;    ///< All that was typed, less the remarks and the runtime's last line.
  Diagnostics remarks;  ///< The driver's notes and warnings.
  std::vector<Eigenpair> pairs;
  std::string seconds;
};

/// `typed` is the output of a run that has ended well. The remarks are put down to `file`.
Printout read_printout(std::string_view typed, const std::string& file);

std::string as_json(const Printout& printout);
/// One line for each eigenvalue, under a header.
std::string as_csv(const Printout& printout);

}  // namespace rc4000::eigen
