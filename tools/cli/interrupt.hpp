// Ctrl-C as a request that the command can answer, and waits that it ends.
#pragma once

#include <chrono>

namespace rc4000::cli {

/// From now on Ctrl-C only sets the flag below.
void catch_interrupts();
bool was_interrupted();
void clear_interrupt();

/// Both leave the processor idle, and return early after Ctrl-C.
void sleep_until(std::chrono::steady_clock::time_point time);
void wait_for_standard_input();

/// Whether a read of standard input would return at once.
bool standard_input_is_ready();

}  // namespace rc4000::cli
