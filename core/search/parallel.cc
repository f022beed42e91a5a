#include "core/search/parallel.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <exception>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include "base/afford.h"
#include "core/search/cgroup.h"

#ifdef LODE_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>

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

// A loop that its thread runs in order, while one task stands by to give the
// later half of what is left to any thread that falls idle. So a loop that no
// one helps with costs one task, and not one for each turn.
class SharedLoop {
 public:
  SharedLoop(size_t count, absl::FunctionRef<void(size_t)> body)
      : count_(count), grain_(1 + count / kMostSteps), body_(body) {}

  void Run() {
    fork_.Release();
    RunSteps(0, (count_ + grain_ - 1) / grain_);
    join_.Acquire();
    bypass_.Rethrow();
  }

 private:
  static constexpr size_t kMostSteps = 4096;

  // The next step in the low half, and the end in the high one.
  using Range = std::atomic<uint64_t>;
  static uint64_t Next(uint64_t range) { return range & 0xFFFF'FFFF; }
  static uint64_t End(uint64_t range) { return range >> 32; }

  void RunSteps(uint64_t first, uint64_t end) {
    if (end - first == 1) {
      bypass_.Run([&] { RunStep(first); });
      return;
    }
    Range range = end << 32 | (first + 1);
    tbb::task_group helpers;
    bypass_.Run([&] {
      Offer(range, helpers);
      RunStep(first);
      for (uint64_t now = range++; Next(now) < End(now); now = range++)
        RunStep(Next(now));
    });
    helpers.wait();
  }

  void RunStep(uint64_t step) const {
    const size_t end = std::min(count_, (step + 1) * grain_);
    for (size_t i = step * grain_; i < end; ++i) {
      Afford();
      body_(i);
    }
  }

  void Offer(Range& range, tbb::task_group& helpers) {
    helpers.run([this, &range, &helpers] { Help(range, helpers); });
  }

  void Help(Range& range, tbb::task_group& helpers) {
    uint64_t now = range;
    uint64_t middle = 0;
    do {
      if (Next(now) >= End(now)) return;
      middle = (Next(now) + End(now)) / 2;
    } while (!range.compare_exchange_weak(now, middle << 32 | Next(now)));
    fork_.Acquire();
    IndexHandoff().Acquire();
    bypass_.Run([&] {
      const MemoryAccount::Scope counted(account_);
      if (middle > Next(now)) Offer(range, helpers);
      RunSteps(middle, End(now));
    });
    IndexHandoff().Release();
    join_.Release();
  }

  const size_t count_;
  const size_t grain_;
  const absl::FunctionRef<void(size_t)> body_;
  MemoryAccount* const account_ = MemoryAccount::Current();
  Bypass bypass_;
  Handoff fork_;
  Handoff join_;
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
  if (count <= 1 || WorkerCount() == 1) {
    for (size_t i = 0; i < count; ++i) {
      Afford();
      body(i);
    }
    return;
  }
  SharedLoop(count, body).Run();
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
