// The reader of matrix files, and the spelling of what it has read on a data tape.
#include "tools/eigen/matrix.hpp"

#include <cstdint>
#include <cstdlib>

#include "tools/eigen/job.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* octets, std::size_t size) {
  using namespace rc4000;
  Diagnostics diagnostics;
  std::optional<eigen::Matrix> matrix;
  try {
    matrix = eigen::read_matrix("a", {reinterpret_cast<const char*>(octets), size}, diagnostics);
  } catch (const InputError&) {
    return 0;
  }
  for (const Diagnostic& diagnostic : diagnostics) render(diagnostic);
  // A file is refused if and only if an error says why.
  if (has_errors(diagnostics) == matrix.has_value()) std::abort();
  if (!matrix) return 0;

  if (matrix->lower_triangle.size() != matrix->order * (matrix->order + 1) / 2) std::abort();
  // Nothing but numbers may reach the tape.
  const std::string data = eigen::make_job(*matrix).data;
  if (data.find_first_not_of("0123456789-.', \n") != std::string::npos) std::abort();
  return 0;
}
