// Searches for the causes of the open cells: those of the accuracy table that are more than twice
// off. Our source is an OCR, so the report may really say something else than we read. A reading is
// one such alternative: a small change to the procedure, a test matrix or the definition of a
// testnorm. The report is run again with the change. The reading explains something only if an open
// cell then fits, and all that fitted before still does. docs/causes.md has the results.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/verify/archive.hpp"

namespace rc4000::verify {

/// An entry of experiments/readings.txt, applied.
struct Reading {
  std::string title;
  std::string file;
  std::string text;  ///< What the file then reads.
};
std::vector<Reading> read_readings(const Archive& archive);

/// Runs each reading, and passes a line of a table to `tell` as soon as it is known.
void try_readings(const Archive& archive, const std::function<void(std::string_view)>& tell);

/// The text with one symbol replaced by another that a reader might take it for.
struct Misreading {
  int line = 0;
  std::string new_line;
  std::string text;
};
/// Every such text. The heading and the first declarations, up to the first `:=`, are left alone.
std::vector<Misreading> misreadings_of(const Source& text);

/// Runs every misreading of householder, and tells of those that gain an open cell.
void try_misreadings(const Archive& archive, const std::function<void(std::string_view)>& tell);

}  // namespace rc4000::verify
