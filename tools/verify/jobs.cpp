#include "tools/verify/jobs.hpp"

#include <fmt/core.h>

#include "algol/errata.hpp"
#include "algol/scan/spellings.hpp"
#include "emu/tape/text_tape.hpp"

namespace rc4000::verify {

Source mended_householder(const Archive& archive) {
  return algol::apply_errata(archive.text("householder.alg"), archive.text("householder.errata"));
}

/// A job file as it would have been punched: it compiles the procedure, compiles the test program,
/// and calls that with one example's data. The comment at its head says whether the errata are in
/// it.
std::string job_text(const Archive& archive, const JobRecipe& recipe) {
  const char* errata =
      recipe.mended
          ? "; Three lines of the procedure differ from the printed text. Erratum 1: both\n"
            "; loops over p start at 1, not at m1. Erratum 2: k<m2 stands for k<n.\n"
          : "; The procedure is as printed, with no errata applied.\n";
  const Source procedure =
      recipe.mended ? mended_householder(archive) : archive.text("householder.alg");
  return fmt::format(
      "; The procedure householder and its test program, by Helge Elbrønd Jensen:\n"
      "; RCSL 53-M7, Regnecentralen, August 1970.\n"
      "{}\n"
      "householder = set 9\n"
      "householder = algol\n"
      "{}\n"
      "testprogram = algol\n"
      "{}\n"
      "testprogram\n"
      "{}",
      errata, procedure.text, archive.text("testprogram.alg").text,
      archive.text(fmt::format("{}.data", recipe.example)).text);
}

std::map<std::string, std::string> make_jobs(const Archive& archive) {
  std::map<std::string, std::string> files;
  for (const JobRecipe& recipe : job_recipes) {
    const Source job{fmt::format("{}.job", recipe.name), job_text(archive, recipe)};
    const tape::Frames frames =
        tape::punch_iso(job, tape::OnUnknown::refuse, algol::reference_signs).frames;
    files[job.name] = job.text;
    files[fmt::format("{}.tape", recipe.name)] = std::string(frames.begin(), frames.end());
  }
  return files;
}

}  // namespace rc4000::verify
