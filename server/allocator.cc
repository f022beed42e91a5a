// The server's operator new. It counts each block for the task that asks, and
// has the kernel back large ones with huge pages: a job touches most of its
// memory just once, so faults on small pages can cost it as much as the mining
// does, and threads wait for one another in them.

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <new>

#include <malloc.h>

#include "base/memory_pool.h"

namespace {

constexpr size_t kHugePageBytes = size_t{2} << 20;

int64_t CountedBytes(void* memory) {
  if (lode::MemoryAccount::Current() == nullptr) return 0;
  return static_cast<int64_t>(malloc_usable_size(memory));
}

}  // namespace

// The library's other forms of new come here.
void* operator new(size_t size) {
  void* memory = nullptr;
  if (size < kHugePageBytes) {
    memory = std::malloc(size);
  } else if (posix_memalign(&memory, kHugePageBytes, size) == 0) {
    madvise(memory, size - size % kHugePageBytes, MADV_HUGEPAGE);
  }
  if (memory != nullptr && lode::MemoryAccount::Count(CountedBytes(memory)))
    return memory;
  std::free(memory);
  throw std::bad_alloc();
}

void operator delete(void* memory) noexcept {
  lode::MemoryAccount::Count(-CountedBytes(memory));
  std::free(memory);
}

void operator delete(void* memory, size_t) noexcept { operator delete(memory); }
