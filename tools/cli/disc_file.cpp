// The image has no header. Segment n lies at offset 768 * n, with three octets to a word and the
// least significant first. Segments of zeros are left as holes, which take no room and no time.
#include "tools/cli/disc_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <algorithm>
#include <fstream>
#include <utility>

#include "emu/tape/frames.hpp"
#include "tools/cli/terminal.hpp"

namespace rc4000::cli {
namespace {

constexpr std::size_t segment_octets = std::size_t{3} * Disc::segment_words;

void append_octets(const Disc::Segment& segment, std::string& octets) {
  for (const Word word : segment) {
    for (const int shift : {0, 8, 16}) octets += static_cast<char>(word.bits() >> shift);
  }
}

Disc::Segment segment_from(const std::string& octets) {
  const tape::FrameSpan frames = tape::as_frames(octets);
  Disc::Segment segment;
  for (std::size_t i = 0; i < segment.size(); ++i) {
    segment[i] = Word(frames[3 * i] | frames[3 * i + 1] << 8 | frames[3 * i + 2] << 16);
  }
  return segment;
}

/// Fills an empty file, with one write for each stretch of segments that are not blank. If it
/// returns false, errno tells why.
bool write_disc_image(int file, const Disc& disc) {
  constexpr std::size_t longest_write = 1 << 20;
  if (ftruncate(file, static_cast<off_t>(disc.size() * segment_octets)) != 0) return false;
  for (std::uint32_t number = 0; number < disc.size();) {
    if (disc.is_blank(number)) {
      ++number;
      continue;
    }
    if (lseek(file, static_cast<off_t>(number * segment_octets), SEEK_SET) < 0) return false;
    std::string octets;
    while (!disc.is_blank(number) && octets.size() < longest_write) {
      append_octets(disc.segment(number++), octets);
    }
    if (!write_all(file, octets)) return false;
  }
  return fsync(file) == 0;
}

}  // namespace

DiscFile::DiscFile(std::string path, Files& files) : path_(std::move(path)) {
  if (path_ == "-") throw Failure("a disc must be a file, and cannot be '-'");
  files.check_output(path_);
  place_ = behind_links(path_);
  temporary_ = folder_of(place_) / ("." + place_.filename().string() + ".new");
  const FileStatus status = open_and_lock();
  mode_ = status.st_mode & 0777;
  if ((mode_ & 0222) == 0) fail_to("write", path_, EACCES);
  if (access(folder_of(place_).c_str(), W_OK) != 0) fail_to("write in the folder of", path_);
  files.note_input(path_, status.st_dev, status.st_ino);
  read_segments(static_cast<std::uint64_t>(status.st_size));
  unlink(temporary_.c_str());  // A run that was killed may have left it.
}

/// Another run may rename a new file over this one between the opening and the locking. The lock
/// is then on a file that no longer has the name, and the loop tries again.
FileStatus DiscFile::open_and_lock() {
  for (;;) {
    FileStatus named{};
    if (stat(path_.c_str(), &named) == 0 && !S_ISREG(named.st_mode)) {
      throw Failure(fmt::format("{} cannot be a disc, since it is not a regular file", path_));
    }
    Descriptor file(open(place_.c_str(), O_RDWR | O_CREAT, 0666));
    FileStatus opened{};
    if (file.number() < 0 || fstat(file.number(), &opened) != 0) fail_to("open", path_);
    if (flock(file.number(), LOCK_EX | LOCK_NB) != 0) {
      if (errno != EWOULDBLOCK) fail_to("lock", path_);
      throw Failure(fmt::format("the disc {} is in use by another run", path_));
    }
    if (stat(place_.c_str(), &named) != 0) fail_to("open", path_);
    if (named.st_dev == opened.st_dev && named.st_ino == opened.st_ino) {
      locked_.swap(file);
      return named;
    }
  }
}

void DiscFile::read_segments(std::uint64_t size) {
  if (size % segment_octets != 0) {
    throw Failure(fmt::format(
        "{}: a disc has {} octets to a segment, but this file's {} end inside segment {}", path_,
        segment_octets, size, size / segment_octets));
  }
  if (size / segment_octets > Disc::max_segments) {
    throw Failure(fmt::format("{} has {} segments, and the largest disc holds {}", path_,
                              size / segment_octets, Disc::max_segments));
  }
  std::ifstream file(place_, std::ios::binary);
  std::string octets(segment_octets, '\0');
  for (std::uint32_t number = 0; number < size / segment_octets; ++number) {
    if (!file.read(octets.data(), segment_octets)) fail_to("read", path_, EIO);
    saved_.write(number, segment_from(octets));
  }
}

/// The new file is locked before it gets the name, so the name is never without a lock.
void DiscFile::save(const Machine& machine) {
  const Disc& disc = machine.state().disc;
  if (disc.holds_the_same(saved_)) return;
  const auto began = std::chrono::steady_clock::now();
  const HeldSignals held;
  Descriptor file(open(temporary_.c_str(), O_RDWR | O_CREAT | O_EXCL, mode_));
  if (file.number() < 0) fail_to("write", temporary_.string());
  fchmod(file.number(), mode_);  // Some file systems have no modes.
  if (flock(file.number(), LOCK_EX | LOCK_NB) != 0 || !write_disc_image(file.number(), disc) ||
      rename(temporary_.c_str(), place_.c_str()) != 0) {
    const int error = errno;
    unlink(temporary_.c_str());
    throw Failure(fmt::format("cannot write {}: {}; the file holds the disc as it was last saved",
                              path_, std::strerror(error)));
  }
  locked_.swap(file);
  saved_ = disc;

  // A program that writes all the time spends at most a fifth of it on being saved.
  const auto now = std::chrono::steady_clock::now();
  next_save_ =
      now + std::max<std::chrono::nanoseconds>(std::chrono::milliseconds(200), 4 * (now - began));
}

void DiscFile::save_now_and_then(const Machine& machine) {
  if (std::chrono::steady_clock::now() >= next_save_) save(machine);
}

}  // namespace rc4000::cli
