#include "tools/cli/keyboard.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "emu/text/utf8.hpp"
#include "tools/cli/interrupt.hpp"
#include "tools/job/run.hpp"

namespace rc4000::cli {
namespace {

/// Typed lines are UTF-8, or else Latin-1. Carriage returns and a byte-order mark are not keys.
std::string keys_of_input(std::string_view line) {
  constexpr char32_t byte_order_mark = 0xfeff;
  std::string text;
  while (!line.empty()) {
    const utf8::Decoded next = utf8::first(line);
    const char32_t character = next.valid ? next.character : static_cast<unsigned char>(line[0]);
    line.remove_prefix(next.size);
    const bool ends_line = character == '\r' && line.starts_with('\n');
    if (!ends_line && character != byte_order_mark) utf8::append(text, character);
  }
  return job::to_keys(text);
}

}  // namespace

bool Keyboard::has_keys(bool wait) {
  while (keys_.empty() && !input_ended_) {
    if (wait) wait_for_standard_input();
    if (was_interrupted() || (!wait && !standard_input_is_ready())) break;
    read_input();
  }
  return !keys_.empty();
}

std::string Keyboard::take(bool wait) {
  if (!has_keys(wait)) return {};
  const std::size_t line_end = keys_.find('\n');
  std::string line = keys_.substr(0, line_end == std::string::npos ? line_end : line_end + 1);
  keys_.erase(0, line.size());
  return line;
}

void Keyboard::read_input() {
  std::array<char, 4096> buffer;
  const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
  if (count < 0 && (errno == EINTR || errno == EAGAIN)) return;
  input_ended_ = count <= 0;
  if (count > 0) unfinished_.append(buffer.data(), static_cast<std::size_t>(count));

  // A read may end inside a character, or between CR and LF: that part waits for the next.
  const auto is_whole = [](char c) { return c != '\r' && (c & 0x80) == 0; };
  const auto last = std::find_if(unfinished_.rbegin(), unfinished_.rend(), is_whole);
  auto whole = static_cast<std::size_t>(unfinished_.rend() - last);
  if (input_ended_ || unfinished_.size() - whole > buffer.size()) whole = unfinished_.size();
  keys_ += keys_of_input(std::string_view(unfinished_).substr(0, whole));
  unfinished_.erase(0, whole);
}

}  // namespace rc4000::cli
