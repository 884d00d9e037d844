// Tries other readings of the report on the cells of the accuracy table that are more than twice
// off. A reading explains something only if it gains such an open cell and loses nothing that fits.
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

/// Runs them, and tells a line of a table for each.
void try_readings(const Archive& archive, const std::function<void(std::string_view)>& tell);

/// The text with one symbol replaced by another that a reader might take it for.
struct Misreading {
  int line = 0;
  std::string new_line;
  std::string text;
};
std::vector<Misreading> misreadings_of(const Source& text);

/// Runs every misreading of householder, and tells of those that gain an open cell.
void try_misreadings(const Archive& archive, const std::function<void(std::string_view)>& tell);

}  // namespace rc4000::verify
