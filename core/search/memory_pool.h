// Shares one budget of memory among a process's tasks. A program's allocator
// reports to MemoryAccount, so that a task needs to count nothing itself.

#ifndef LODE_CORE_SEARCH_MEMORY_POOL_H_
#define LODE_CORE_SEARCH_MEMORY_POOL_H_

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <list>

#include "base/mutex.h"

namespace lode {

class MemoryAccount;

// When its accounts together pass its size, the largest is overdrawn, and its
// task has to stop. Thread-safe.
class MemoryPool {
 public:
  explicit MemoryPool(uint64_t bytes) : size_(static_cast<int64_t>(bytes)) {}

  uint64_t size() const { return size_; }
  uint64_t used() const;

 private:
  friend class MemoryAccount;

  void OverdrawLargest();

  const int64_t size_;
  std::atomic<int64_t> used_ = 0;
  Mutex mutex_;
  std::list<MemoryAccount*> accounts_ ABSL_GUARDED_BY(mutex_);
};

// What one task holds. Thread-safe.
class MemoryAccount {
 public:
  // While it lives, what this thread allocates and frees counts for `account`,
  // or for none.
  class Scope {
   public:
    explicit Scope(MemoryAccount* account);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    MemoryAccount* const outer_;
  };

  // `pool` must outlive the account.
  explicit MemoryAccount(MemoryPool& pool);
  MemoryAccount(const MemoryAccount&) = delete;
  MemoryAccount& operator=(const MemoryAccount&) = delete;
  ~MemoryAccount();

  // That of this thread's Scope, if any.
  static MemoryAccount* Current() { return current_; }

  // For the allocator, with the bytes that it gives or, negated, takes back.
  // False if it must refuse them. Only large blocks are refused, as code that
  // cannot bear an exception allocates small ones too.
  static bool Count(int64_t bytes) {
    if (current_ == nullptr) return true;
    pending_ += bytes;
    if (pending_ < kStepBytes && pending_ > -kStepBytes) return true;
    return Settle(bytes);
  }

  // False if the account is overdrawn, now or from before.
  bool Add(int64_t bytes);
  bool overdrawn() const { return overdrawn_; }

  // From now on it is never overdrawn, as what it holds cannot be stopped.
  void Exempt();

 private:
  friend class MemoryPool;

  // A thread touches its account only for so much.
  static constexpr int64_t kStepBytes = int64_t{1} << 20;

  static bool Settle(int64_t last_bytes);
  static MemoryAccount* SwitchTo(MemoryAccount* account);

  // NOLINTBEGIN(readability-identifier-naming): they are private members.
  static inline thread_local MemoryAccount* current_ = nullptr;
  static inline thread_local int64_t pending_ = 0;
  // NOLINTEND(readability-identifier-naming)

  MemoryPool& pool_;
  std::atomic<int64_t> balance_ = 0;
  std::atomic<bool> overdrawn_ = false;
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_MEMORY_POOL_H_
