// The build target `repin`: remakes the job texts and tapes, reruns the report, and writes the
// pins, the plot and the figures in docs/report.md. It takes the top of the project as its
// argument.
#include <fmt/core.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "tools/verify/jobs.hpp"
#include "tools/verify/render.hpp"

namespace rc4000::verify {
namespace {

std::string content_of(const std::filesystem::path& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return content.str();
}

/// Writes the file only if it has changed, and then by renaming, so that it is never half written.
void update(const std::filesystem::path& root, const std::string& name,
            const std::string& content) {
  if (content_of(root / name) == content) return;
  const std::filesystem::path draft = root / (name + ".new");
  std::ofstream file(draft, std::ios::binary);
  file << content;
  file.close();
  if (!file) throw InputError(fmt::format("{}: cannot be written", draft.string()));
  std::filesystem::rename(draft, root / name);
  fmt::print("wrote {}\n", name);
}

int repin(const std::filesystem::path& root) {
  Archive archive = Archive::built_in();
  for (const auto& file : make_jobs(archive)) {
    archive.files[file.first] = file.second;
    update(root, "tapes/householder/" + file.first, file.second);
  }
  const Report report = rerun(archive);
  for (const auto& file : remake_results(report, content_of(root / "docs/report.md"))) {
    update(root, file.first, file.second);
  }
  // Pins cannot excuse a difference from 1970: that takes a note.
  for (const Fault& fault : report.faults) fmt::print(stderr, "{}: {}\n", fault.id, fault.text);
  return report.faults.empty() ? 0 : 1;
}

}  // namespace
}  // namespace rc4000::verify

int main(int count, char** words) {
  try {
    return rc4000::verify::repin(count > 1 ? words[1] : ".");
  } catch (const std::exception& error) {
    std::fprintf(stderr, "repin: %s\n", error.what());
    return 2;
  }
}
