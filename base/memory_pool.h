// Shares one budget of memory among a process's tasks. A program's allocator
// reports to MemoryAccount, so that a task needs to count nothing itself. The
// allocator never refuses: base/afford.h does that, where it is safe.

#ifndef LODE_BASE_MEMORY_POOL_H_
#define LODE_BASE_MEMORY_POOL_H_

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <list>

#include "base/mutex.h"

namespace lode {

class MemoryAccount;

// When its accounts together pass its size, one is overdrawn, and its task has
// to stop: the largest, except that a job does not give way to requests, which
// are cheap to make again. Thread-safe.
class MemoryPool {
 public:
  // While it lives, the pool empties a cache before it stops any task.
  class Cache {
   public:
    // `shrink` frees something, or returns false. It is called within
    // Allows() and Add(), so no lock that it takes may be held around those.
    Cache(MemoryPool& pool, std::function<bool()> shrink);
    Cache(const Cache&) = delete;
    Cache& operator=(const Cache&) = delete;
    ~Cache();

   private:
    friend class MemoryPool;

    MemoryPool& pool_;
    const std::function<bool()> shrink_;
  };

  explicit MemoryPool(uint64_t bytes) : size_(static_cast<int64_t>(bytes)) {}

  uint64_t size() const { return size_; }
  uint64_t used() const;

 private:
  friend class MemoryAccount;

  bool Fits(int64_t more) const { return used_ + more <= size_; }
  // Whether `asker` may take `bytes`, once others have given way.
  bool Grant(MemoryAccount& asker, int64_t bytes);
  void ShrinkCaches(int64_t more);
  // As if `asker` held `more` bytes more.
  void OverdrawOne(MemoryAccount& asker, int64_t more);

  const int64_t size_;
  std::atomic<int64_t> used_ = 0;
  Mutex mutex_;
  std::list<MemoryAccount*> accounts_ ABSL_GUARDED_BY(mutex_);
  Mutex caches_mutex_ ABSL_ACQUIRED_BEFORE(mutex_);
  std::list<const Cache*> caches_ ABSL_GUARDED_BY(caches_mutex_);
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

  enum class Task { kJob, kRequest };

  // `pool` must outlive the account.
  explicit MemoryAccount(MemoryPool& pool, Task task = Task::kJob);
  MemoryAccount(const MemoryAccount&) = delete;
  MemoryAccount& operator=(const MemoryAccount&) = delete;
  ~MemoryAccount();

  // That of this thread's Scope, if any.
  static MemoryAccount* Current() { return current_; }

  // For the allocator, with the bytes that it gives or, negated, takes back.
  // False if they are a large block for an overdrawn account. An allocator may
  // then refuse them, and they are not counted.
  static bool Count(int64_t bytes);

  // The same, for an allocator that refuses nothing. It takes no lock.
  static void Record(int64_t bytes) {
    if (current_ == nullptr) return;
    pending_ += bytes;
    if (pending_ >= kStepBytes || pending_ <= -kStepBytes) Settle();
  }

  // Whether this thread's task may go on, and take `bytes` more. If the pool
  // lacks them, caches shrink, and then some account is overdrawn.
  static bool Allows(uint64_t bytes) {
    MemoryAccount* const account = current_;
    if (account == nullptr) return true;
    const auto more = static_cast<int64_t>(bytes < kMost ? bytes : kMost);
    return !account->overdrawn_ &&
           (account->pool_.Fits(more) || account->pool_.Grant(*account, more));
  }

  // For memory that no Scope sees. False if the account is overdrawn, now or
  // from before.
  bool Add(int64_t bytes);
  // Takes `bytes` over from this thread's task, which has allocated them.
  // Negated, they have been freed.
  void Adopt(int64_t bytes);
  Task task() const { return task_; }
  bool overdrawn() const { return overdrawn_; }
  // Whether other accounts held much of the pool when it was overdrawn.
  bool crowded() const { return crowded_; }

  // From now on it is never overdrawn, as what it holds cannot be stopped.
  void Exempt();

 private:
  friend class MemoryPool;

  // A thread touches its account only for so much.
  static constexpr int64_t kStepBytes = int64_t{1} << 18;
  static constexpr uint64_t kMost = uint64_t{1} << 60;

  void Book(int64_t bytes);
  static void Settle();
  static MemoryAccount* SwitchTo(MemoryAccount* account);

  // NOLINTBEGIN(readability-identifier-naming): they are private members.
  static inline thread_local MemoryAccount* current_ = nullptr;
  static inline thread_local int64_t pending_ = 0;
  // NOLINTEND(readability-identifier-naming)

  MemoryPool& pool_;
  const Task task_;
  std::atomic<int64_t> balance_ = 0;
  std::atomic<bool> was_large_ = false;
  std::atomic<bool> overdrawn_ = false;
  std::atomic<bool> crowded_ = false;
};

}  // namespace lode

#endif  // LODE_BASE_MEMORY_POOL_H_
