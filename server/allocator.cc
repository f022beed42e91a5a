// The server's operator new. It counts each block for the task that asks, and
// refuses none that the system gives, as the caller may be a library that
// cannot bear an exception.
//
// The kernel backs large blocks with huge pages: a job touches most of its
// memory just once, so faults on small pages can cost it as much as the mining
// does, and threads wait for one another in them.

#include <sys/mman.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>

#include <malloc.h>

#include "base/memory_pool.h"

namespace {

constexpr size_t kHugePageBytes = size_t{2} << 20;
constexpr std::align_val_t kPlain{alignof(std::max_align_t)};

// Left alone, glibc learns to keep freed blocks of up to 32 MiB for each
// thread, where no budget sees them.
[[gnu::constructor]] void GiveLargeBlocksBack() {
  // NOLINTBEGIN(concurrency-mt-unsafe): there is no other thread yet.
  mallopt(M_MMAP_THRESHOLD, kHugePageBytes);
  mallopt(M_TRIM_THRESHOLD, kHugePageBytes);
  // NOLINTEND(concurrency-mt-unsafe)
}

int64_t CountedBytes(void* memory) {
  if (lode::MemoryAccount::Current() == nullptr) return 0;
  return static_cast<int64_t>(malloc_usable_size(memory));
}

void* TryAllocate(size_t size, std::align_val_t alignment) noexcept {
  const bool is_huge = size >= kHugePageBytes;
  void* memory = nullptr;
  if (!is_huge && alignment <= kPlain) {
    memory = std::malloc(size);
  } else if (posix_memalign(&memory,
                            std::max(static_cast<size_t>(alignment),
                                     is_huge ? kHugePageBytes : 0),
                            size) == 0 &&
             is_huge) {
    madvise(memory, size - size % kHugePageBytes, MADV_HUGEPAGE);
  }
  lode::MemoryAccount::Record(CountedBytes(memory));
  return memory;
}

void* Allocate(size_t size, std::align_val_t alignment) {
  void* const memory = TryAllocate(size, alignment);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void Free(void* memory) noexcept {
  lode::MemoryAccount::Record(-CountedBytes(memory));
  std::free(memory);
}

}  // namespace

// All of the forms, as the address sanitizer's own would not come here.
using Align = std::align_val_t;
using NoThrow = const std::nothrow_t&;

// clang-format off
void* operator new(size_t n) { return Allocate(n, kPlain); }
void* operator new[](size_t n) { return Allocate(n, kPlain); }
void* operator new(size_t n, Align a) { return Allocate(n, a); }
void* operator new[](size_t n, Align a) { return Allocate(n, a); }
void* operator new(size_t n, NoThrow) noexcept { return TryAllocate(n, kPlain); }
void* operator new[](size_t n, NoThrow) noexcept { return TryAllocate(n, kPlain); }
void* operator new(size_t n, Align a, NoThrow) noexcept { return TryAllocate(n, a); }
void* operator new[](size_t n, Align a, NoThrow) noexcept { return TryAllocate(n, a); }
void operator delete(void* p) noexcept { Free(p); }
void operator delete[](void* p) noexcept { Free(p); }
void operator delete(void* p, size_t) noexcept { Free(p); }
void operator delete[](void* p, size_t) noexcept { Free(p); }
void operator delete(void* p, Align) noexcept { Free(p); }
void operator delete[](void* p, Align) noexcept { Free(p); }
void operator delete(void* p, size_t, Align) noexcept { Free(p); }
void operator delete[](void* p, size_t, Align) noexcept { Free(p); }
void operator delete(void* p, NoThrow) noexcept { Free(p); }
void operator delete[](void* p, NoThrow) noexcept { Free(p); }
void operator delete(void* p, Align, NoThrow) noexcept { Free(p); }
void operator delete[](void* p, Align, NoThrow) noexcept { Free(p); }
// clang-format on
