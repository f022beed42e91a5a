#ifndef LODE_CORE_SEARCH_PARALLEL_H_
#define LODE_CORE_SEARCH_PARALLEL_H_

// The miners' way to threads, and the only code that knows oneTBB.

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include <absl/functional/function_ref.h>

namespace lode {

// Sets the size of the process's one pool for as long as it lives.
class ThreadPool {
 public:
  // Stolen tasks nest on the thief's stack, on top of a deep search.
  static constexpr size_t kStackBytes = size_t{64} << 20;

  explicit ThreadPool(int threads);
  ~ThreadPool();

  // The number of cores that this process may use.
  static int DefaultSize();

  int size() const { return size_; }

  // Runs `work` on the calling thread, in an arena of its own that up to
  // `threads - 1` of the pool's threads join. Thread-safe.
  void Run(int threads, absl::FunctionRef<void()> work) const;

 private:
  struct Controls;

  int size_;
  std::unique_ptr<Controls> controls_;
};

// Calls `body(i)` for each i below `count`, on the current arena's threads.
// Calls may nest. An exception from `body` reaches the caller, and its memory
// counts for the caller's account.
void ParallelFor(size_t count, absl::FunctionRef<void(size_t)> body);

// Runs `work`, and while that waits in ParallelFor(), takes on none but its own
// tasks. So the caller may be in the middle of using what is local to it.
void Isolated(absl::FunctionRef<void()> work);

// The number of threads that the current arena admits.
size_t WorkerCount();

// Below WorkerCount(), and no other thread's in the arena at the same time.
size_t WorkerIndex();

// One T for each thread of the current arena, made when first asked for.
// A thread that waits in ParallelFor() runs other tasks meanwhile, so only
// what is used like a stack may be held across that call.
template <typename T>
class WorkerLocal {
 public:
  template <typename... Args>
  T& Get(const Args&... args) {
    std::optional<T>& value = slots_[WorkerIndex()].value;
    if (!value) value.emplace(args...);
    return *value;
  }

 private:
  struct alignas(128) Slot {  // Apart, so that threads share no cache line.
    std::optional<T> value;
  };

  std::vector<Slot> slots_ = std::vector<Slot>(WorkerCount());
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_PARALLEL_H_
