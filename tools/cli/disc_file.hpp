// The file behind `--disc`. The machine works on a Disc in memory, and this keeps the file equal to
// it. The file is never changed in place: a whole new one is written beside it and renamed over it,
// so that it holds a disc that the machine really had, whenever the run is killed or the host's
// disk fills up. A lock keeps a second run away.
#pragma once

#include <chrono>
#include <filesystem>
#include <string>

#include "emu/machine.hpp"
#include "tools/cli/files.hpp"
#include "tools/cli/posix.hpp"

namespace rc4000::cli {

/// Every fault is a Failure that names the file.
class DiscFile {
 public:
  /// Locks and reads the file, or makes an empty one. Read the other inputs first, so that none of
  /// them is taken for the disc.
  DiscFile(std::string path, Files& files);

  /// What the file holds.
  [[nodiscard]] const Disc& disc() const { return saved_; }

  /// Writes the machine's disc, if it differs from the file's.
  void save(const Machine& machine);
  /// The same, unless that was done a moment ago. It is for a machine that runs on.
  void save_now_and_then(const Machine& machine);

 private:
  FileStatus open_and_lock();
  void read_segments(std::uint64_t size);

  std::string path_;
  std::filesystem::path place_;      ///< Behind any symbolic links.
  std::filesystem::path temporary_;  ///< The lock covers this name too.
  Descriptor locked_;
  mode_t mode_ = 0;
  Disc saved_;
  std::chrono::steady_clock::time_point next_save_;
};

}  // namespace rc4000::cli
