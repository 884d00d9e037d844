#pragma once

namespace rc4000::cli {

/// Asks Linux to give the first megabytes of the heap in huge pages. It does nothing elsewhere.
void start_heap_in_huge_pages();

}  // namespace rc4000::cli
