// Asks the kernel to back the server's large arrays with huge pages. A job
// touches most of its memory just once, so faults on small pages can cost it as
// much as the mining does, and threads wait for one another in them.

#include <sys/mman.h>

#include <cstdlib>
#include <new>

namespace {

constexpr size_t kHugePageBytes = size_t{2} << 20;

}  // namespace

// The library's other forms of new come here.
void* operator new(size_t size) {
  void* memory = nullptr;
  if (size < kHugePageBytes) {
    memory = std::malloc(size);
  } else if (posix_memalign(&memory, kHugePageBytes, size) == 0) {
    madvise(memory, size - size % kHugePageBytes, MADV_HUGEPAGE);
  }
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, size_t) noexcept { std::free(memory); }
