#ifndef LODE_CORE_FINDINGS_COLLECTOR_H_
#define LODE_CORE_FINDINGS_COLLECTOR_H_

#include <algorithm>
#include <atomic>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

#include "base/afford.h"
#include "base/mutex.h"
#include "core/search/context.h"

namespace lode {

// Takes a miner's results, from several threads at once. The result is valid
// during the call only. With an empty sink, results are only counted.
template <typename Result>
using Sink = std::function<void(const Result&)>;

// About what a copy of `result` takes. One that can be large has a bytes().
template <typename Result>
size_t BytesOf(const Result& result) {
  if constexpr (requires { result.bytes(); }) return result.bytes();
  return sizeof(Result);
}

// Stands between a miner and its sink, and applies `top` and `max_results`.
// Thread-safe, except for Finish().
template <typename Result>
class Collector {
 public:
  Collector(SearchContext& context, const Sink<Result>& sink)
      : context_(context), sink_(sink), top_(context.options().top) {}

  // False once nothing that scores at most `bound` can enter the top.
  bool Wants(double bound) const { return bound > floor(); }
  double floor() const { return floor_.load(std::memory_order_relaxed); }

  // Whether results are made at all, and not just counted.
  bool keeps_results() const { return static_cast<bool>(sink_); }
  const SearchContext& context() const { return context_; }

  // Takes the result that `make()` returns, and calls it only if it must.
  // Results rank by their score(), highest first.
  template <typename Make>
  void Add(Make make) {
    if (top_ > 0) {
      Rank(make());
    } else if (context_.AdmitResult() && sink_) {
      sink_(make());
    }
  }

  // Takes so many results unmade, if all that is asked is their number.
  bool CountAtOnce(uint64_t count) {
    if (sink_ || top_ > 0 || context_.options().max_results > 0) return false;
    context_.AddResults(count);
    return true;
  }

  // Hands over the top, best first: after a stop, the best so far.
  void Finish() {
    const MutexLock lock(mutex_);
    std::ranges::sort(best_, Better);
    for (const Result& result : best_) {
      const StopReason reason = context_.stop_reason();
      if (reason == StopReason::kFailed || reason == StopReason::kSuspended ||
          !context_.AdmitResult())
        break;
      if (sink_) sink_(result);
    }
  }

 private:
  static bool Better(const Result& a, const Result& b) {
    return a.score() > b.score();
  }

  void Rank(const Result& result) {
    const MutexLock lock(mutex_);
    if (!Wants(result.score())) return;
    Afford(BytesOf(result));
    if (best_.size() == top_) {
      std::ranges::pop_heap(best_, Better);
      best_.pop_back();
    }
    Append(best_, result);
    std::ranges::push_heap(best_, Better);
    if (best_.size() == top_) floor_ = best_.front().score();
  }

  SearchContext& context_;
  const Sink<Result>& sink_;
  const uint64_t top_;
  std::atomic<double> floor_ = -std::numeric_limits<double>::infinity();

  Mutex mutex_;
  std::vector<Result> best_ ABSL_GUARDED_BY(mutex_);  // A heap, worst on top.
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_COLLECTOR_H_
