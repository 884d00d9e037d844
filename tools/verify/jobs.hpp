// Puts the report's jobs together. There is only one transcription of the procedure, and each job
// is made from it, its errata, the test program and a data file, so the jobs cannot drift apart.
#pragma once

#include <array>
#include <map>
#include <string>

#include "tools/verify/archive.hpp"

namespace rc4000::verify {

/// What goes into one job.
struct JobRecipe {
  const char* name;     ///< Of the job text and the tape.
  const char* example;  ///< The name of the data and the published printout.
  bool mended;          ///< With errata 1 and 2.
  const char* title;
};

inline constexpr std::array<JobRecipe, 3> job_recipes = {{
    {"order5", "order5", true, "Order 5"},
    {"order10", "order10", true, "Order 10"},
    {"order5-as-printed", "order5", false, "Order 5, with the text as printed"},
}};

/// The procedure, with its errata applied.
Source mended_householder(const Archive& archive);
/// The whole job, with the lines for the file processor around its texts.
std::string job_text(const Archive& archive, const JobRecipe& recipe);

/// Each job's text and its ISO tape, by file name.
std::map<std::string, std::string> make_jobs(const Archive& archive);

}  // namespace rc4000::verify
