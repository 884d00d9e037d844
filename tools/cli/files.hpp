// Reading inputs, and writing outputs whole or not at all.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emu/tape/format.hpp"

namespace rc4000::cli {

/// Room for the self-loading tape of a full store.
inline constexpr std::size_t max_file_size = std::size_t{128} << 20;

/// Throws Failure if the size, in octets, is over the limit.
void check_size(const std::string& name, std::uint64_t size, std::size_t limit);

struct InputFile {
  std::string name;  ///< For messages: the path, or `<stdin>`.
  std::string content;
  std::optional<tape::Format> known_format;  ///< Set if there is no need to guess.

  [[nodiscard]] tape::Format format() const {
    return known_format ? *known_format : tape::identify(content);
  }
  [[nodiscard]] std::span<const std::uint8_t> octets() const {
    return {reinterpret_cast<const std::uint8_t*>(content.data()), content.size()};
  }
};

/// The files of one command. It remembers the inputs, so that no output replaces one. The path `-`
/// is standard input or output. Every fault is a Failure that names the file.
class Files {
 public:
  InputFile read(const std::string& path, std::size_t limit = max_file_size);
  [[nodiscard]] bool has_read_standard_input() const { return has_read_standard_input_; }
  /// For an input that was read by other means.
  void note_input(const std::string& name, std::uint64_t device, std::uint64_t inode) {
    inputs_.push_back({name, device, inode});
  }

  /// Refuses a path that `write` would refuse, for use before long work.
  void check_output(const std::string& path) const;

  /// A regular file is written beside its place and then renamed, through any symbolic link.
  /// Devices and pipes are written as they are.
  void write(const std::string& path, std::string_view content) const;
  void write(const std::string& path, std::span<const std::uint8_t> octets) const {
    write(path, std::string_view(reinterpret_cast<const char*>(octets.data()), octets.size()));
  }

 private:
  struct Input {
    std::string name;
    std::uint64_t device = 0;
    std::uint64_t inode = 0;
  };
  std::vector<Input> inputs_;
  bool has_read_standard_input_ = false;
};

}  // namespace rc4000::cli
