// The system gives a program its memory a page of 4 KB at a time, when the page is first touched.
// A short run touches some 500 pages of heap, and in a virtual machine those faults can take as
// long as all its work. One huge page of 2 MB holds the same for a single fault.
#include "tools/cli/heap.hpp"

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

namespace rc4000::cli {

// A huge page must start at a multiple of its size, and be asked for before it is touched. So the
// heap is made to grow by one large block, which is marked from the first such address on and then
// cut back to the part before that address. What malloc hands out next follows that part.
void start_heap_in_huge_pages() {
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  constexpr std::size_t wanted = 2 * huge_page;
  // Otherwise malloc would map a large block apart from the heap, and give back what is cut off.
  constexpr int large = 4 * wanted;
  mallopt(M_MMAP_THRESHOLD, large);
  mallopt(M_TRIM_THRESHOLD, large);

  char* const block = static_cast<char*>(std::malloc(huge_page + wanted));
  if (block == nullptr) return;
  const std::size_t unaligned_size =
      huge_page - reinterpret_cast<std::uintptr_t>(block) % huge_page;
  madvise(block + unaligned_size, wanted, MADV_HUGEPAGE);
  // This part is never touched, so it takes no memory, and it is never freed.
  [[maybe_unused]] static void* volatile const passed_over = std::realloc(block, unaligned_size);
}

}  // namespace rc4000::cli
#else
void rc4000::cli::start_heap_in_huge_pages() {}
#endif
