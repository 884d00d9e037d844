#pragma once

#include <stdexcept>

namespace rc4000::cli {

enum class ExitCode {
  done = 0,
  difference = 1,  ///< `verify` found one.
  bad_input = 2,   ///< Bad usage, unreadable input or unwritable output.
  compile_error = 3,
  alarm = 4,
  limit = 5,  ///< A `--max-` limit was reached.
  interrupted = 130,
};

/// Ends the command with `rc4000: error: TEXT` and exit code 2, as an InputError does.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace rc4000::cli
