#include "tools/cli/interrupt.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

namespace rc4000::cli {
namespace {

volatile std::sig_atomic_t interrupt_flag = 0;

/// A signal that comes just before a wait begins does not end it, so no wait is longer than this.
constexpr std::chrono::milliseconds longest_wait{500};

}  // namespace

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int) { interrupt_flag = 1; };
  sigaction(SIGINT, &action, nullptr);
}

bool was_interrupted() {
  return interrupt_flag != 0;
}

void clear_interrupt() {
  interrupt_flag = 0;
}

void sleep_until(std::chrono::steady_clock::time_point time) {
  while (!was_interrupted()) {
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(time - std::chrono::steady_clock::now());
    if (left.count() <= 0) return;
    poll(nullptr, 0, static_cast<int>(std::min(left, longest_wait).count()));
  }
}

void wait_for_standard_input() {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  while (!was_interrupted() && poll(&input, 1, static_cast<int>(longest_wait.count())) <= 0)
    continue;
}

bool standard_input_is_ready() {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return poll(&input, 1, 0) > 0;
}

}  // namespace rc4000::cli
