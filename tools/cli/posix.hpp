// Small pieces over the system's calls for files, shared by files.cpp and disc_file.cpp.
#pragma once

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

#include "tools/cli/exit_code.hpp"

namespace rc4000::cli {

using FileStatus = struct stat;

/// An open file, which is closed with its owner. The number is negative if it could not be opened.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }
  [[nodiscard]] int number() const { return number_; }
  void swap(Descriptor& other) noexcept { std::swap(number_, other.number_); }

 private:
  int number_;
};

/// Keeps Ctrl-C and its like waiting, so that no temporary file is left behind.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, signal);
    sigprocmask(SIG_BLOCK, &held, &before_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { sigprocmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

[[noreturn]] inline void fail_to(std::string_view verb, std::string_view path, int error = errno) {
  throw Failure(fmt::format("cannot {} {}: {}", verb, path, std::strerror(error)));
}

/// Where a chain of symbolic links ends, whether or not there is a file there yet.
inline std::filesystem::path behind_links(const std::string& path) {
  constexpr int most_links = 40;
  std::filesystem::path place = path;
  for (int links = 0; links < most_links; ++links) {
    std::error_code not_a_link;
    const std::filesystem::path next = std::filesystem::read_symlink(place, not_a_link);
    if (not_a_link) return place;
    place = place.parent_path() / next;
  }
  fail_to("write", path, ELOOP);
}

inline std::filesystem::path folder_of(const std::filesystem::path& file) {
  return file.has_parent_path() ? file.parent_path() : ".";
}

}  // namespace rc4000::cli
