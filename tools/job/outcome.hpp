#pragma once

namespace rc4000::job {

/// How a job or a run ended. The values are the command's exit codes.
enum class Outcome {
  done = 0,
  bad_input = 2,  ///< A wrong job line, a damaged tape, or a program too large for the store.
  compile_error = 3,
  alarm = 4,
  limit = 5,
  interrupted = 130,
};

}  // namespace rc4000::job
