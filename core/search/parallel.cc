#include "core/search/parallel.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <exception>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/partitioner.h>
#include <oneapi/tbb/task_arena.h>

#include "base/afford.h"

#ifdef LODE_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>

#include "core/search/cgroup.h"

// oneTBB frees its own memory under locks that the sanitizer cannot see. This
// hides the library's own calls alone, and nothing that its tasks do.
extern "C" const char* __tsan_default_suppressions() {
  return "called_from_lib:libtbb.so\n";
}
#endif

namespace lode {
namespace {

// An ordering that oneTBB guarantees and the thread sanitizer cannot see, as
// neither that library nor this file is instrumented.
struct Handoff {
#ifdef LODE_THREAD_SANITIZER
  void Release() { __tsan_release(this); }
  void Acquire() { __tsan_acquire(this); }
#else
  void Release() {}
  void Acquire() {}
#endif
};

// A worker's index passes from one thread to another when the first leaves.
Handoff& IndexHandoff() {
  static std::array<Handoff, 256> handoffs;
  return handoffs[WorkerIndex() % handoffs.size()];
}

// Carries the first exception of some tasks around oneTBB.
class Bypass {
 public:
  // Does nothing after an exception.
  template <typename Work>
  void Run(Work work) noexcept {
    if (has_failed_.load(std::memory_order_relaxed)) return;
    try {
      work();
    } catch (...) {
      if (!has_failed_.exchange(true)) first_ = std::current_exception();
    }
  }

  // Once all tasks have ended.
  void Rethrow() const {
    if (first_) std::rethrow_exception(first_);
  }

 private:
  std::atomic<bool> has_failed_ = false;
  std::exception_ptr first_;
};

}  // namespace

struct ThreadPool::Controls {
  explicit Controls(int threads)
      : parallelism(tbb::global_control::max_allowed_parallelism, threads),
        stack(tbb::global_control::thread_stack_size, kStackBytes) {}

  tbb::global_control parallelism;
  tbb::global_control stack;
};

ThreadPool::ThreadPool(int threads)
    : size_(threads), controls_(std::make_unique<Controls>(threads)) {
  // oneTBB loads its plugins and starts its threads when first asked for work.
  Run(threads, [&] { ParallelFor(threads, [](size_t) {}); });
}

ThreadPool::~ThreadPool() = default;

int ThreadPool::DefaultSize() {
  return static_cast<int>(std::min<uint64_t>(tbb::info::default_concurrency(),
                                             ReadCgroupLimits().cores));
}

void ThreadPool::Run(int threads, absl::FunctionRef<void()> work) const {
  Bypass bypass;
  tbb::task_arena(std::clamp(threads, 1, size_)).execute([&] {
    bypass.Run(work);
  });
  bypass.Rethrow();
}

void ParallelFor(size_t count, absl::FunctionRef<void(size_t)> body) {
  if (count == 1 || WorkerCount() == 1) {
    for (size_t i = 0; i < count; ++i) {
      Afford();
      body(i);
    }
    return;
  }
  Bypass bypass;
  Handoff fork;
  Handoff join;
  MemoryAccount* const account = MemoryAccount::Current();
  fork.Release();
  // Branches differ too much in size to be handed out in large blocks.
  const size_t grain = 1 + count / (WorkerCount() * 256);
  tbb::parallel_for(
      tbb::blocked_range<size_t>(0, count, grain),
      [&](const tbb::blocked_range<size_t>& range) {
        fork.Acquire();
        IndexHandoff().Acquire();
        bypass.Run([&] {
          const MemoryAccount::Scope counted(account);
          for (size_t i = range.begin(); i < range.end(); ++i) {
            Afford();
            body(i);
          }
        });
        IndexHandoff().Release();
        join.Release();
      },
      tbb::simple_partitioner());
  join.Acquire();
  bypass.Rethrow();
  // A task that this thread took on while it waited may have been refused, and
  // have left what is local to the worker half written.
  Afford();
}

void Isolated(absl::FunctionRef<void()> work) {
  Bypass bypass;
  tbb::this_task_arena::isolate([&] { bypass.Run(work); });
  bypass.Rethrow();
}

size_t WorkerCount() { return tbb::this_task_arena::max_concurrency(); }

size_t WorkerIndex() {
  // Negative on a thread that has yet to enter an arena, whose index will be 0.
  return std::max(tbb::this_task_arena::current_thread_index(), 0);
}

}  // namespace lode
