#ifndef LODE_CORE_FINDINGS_COLLECTOR_H_
#define LODE_CORE_FINDINGS_COLLECTOR_H_

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "base/afford.h"
#include "base/mutex.h"
#include "base/words.h"
#include "core/findings/sieve.h"
#include "core/search/context.h"
#include "core/search/overseer.h"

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

// Stands between a miner and its sink, and applies `top`, `max_results` and a
// short list's sieve. Thread-safe, except for RaiseFloor() and Finish().
template <typename Result>
class Collector {
 public:
  Collector(SearchContext& context, const Sink<Result>& sink)
      : context_(context),
        sink_(sink),
        top_(context.options().top),
        sieve_(context.options().sieve),
        is_choosy_(top_ > 0 || sieve_ != nullptr) {
    if (const std::optional<double>& least = context.options().floor)
      RaiseFloor(*least);
  }

  // False once nothing that scores at most `bound` can enter the top.
  bool Wants(double bound) const { return bound > floor(); }
  double floor() const { return floor_.load(std::memory_order_relaxed); }

  // Drops the results that score at most `least`. Before the first Add().
  void RaiseFloor(double least) {
    floor_ = std::max(floor(), least);
    is_choosy_ = true;
  }

  // Whether results are made at all, and not just counted.
  bool keeps_results() const { return static_cast<bool>(sink_); }
  const SearchContext& context() const { return context_; }

  // Takes the result that `make()` returns, and calls it only if it must.
  // Results rank by their score(), highest first.
  template <typename Make>
  void Add(Make make) {
    if (is_choosy_) {
      Consider(make());
    } else if (context_.AdmitResult() && sink_) {
      sink_(make());
    }
  }

  // Takes so many results unmade, if all that is asked is their number.
  bool CountAtOnce(uint64_t count) {
    if (sink_ || is_choosy_ || context_.options().max_results > 0) return false;
    context_.AddResults(count);
    return true;
  }

  // Hands over the top, best first: after a stop, the best so far.
  void Finish() {
    const MutexLock lock(mutex_);
    const auto rest = best_.begin() + std::min(best_.size(), kMostIfCancelled);
    std::ranges::nth_element(best_, rest, Better);
    if (!HandOver(best_.begin(), rest) || rest == best_.end()) return;
    if (!IsCancelled()) HandOver(rest, best_.end());
    if (IsCancelled() && context_.results() < best_.size()) {
      context_.Warn("the job was cancelled, so only the best " +
                    Grouped(context_.results()) + " of its results are kept");
    }
  }

 private:
  using Place = typename std::vector<Result>::iterator;

  // To store millions would take seconds, and someone is waiting.
  static constexpr size_t kMostIfCancelled = 100'000;

  static bool Better(const Result& a, const Result& b) {
    return a.score() > b.score();
  }

  bool IsCancelled() const {
    return context_.stop_reason() == StopReason::kCancelled;
  }

  void Consider(const Result& result) {
    if (!Wants(result.score())) return;
    if constexpr (requires { CoverOf(result); }) {
      if (sieve_ != nullptr && !sieve_->Admits(CoverOf(result))) return;
    }
    if (top_ > 0) {
      Rank(result);
    } else if (context_.AdmitResult() && sink_) {
      sink_(result);
    }
  }

  void Rank(const Result& result) {
    const MutexLock lock(mutex_);
    if (!Wants(result.score())) return;
    if (Overseer* const overseer = context_.options().overseer)
      overseer->NoteTopChange();
    Afford(BytesOf(result));
    if (best_.size() == top_) DropWorst();
    Append(best_, result);
    std::ranges::push_heap(best_, Better);
    bytes_ += BytesOf(result);
    while (sieve_ != nullptr && bytes_ > sieve_->pool_bytes() &&
           best_.size() > 1) {
      Close();
      DropWorst();
    }
    if (best_.size() == top_) Close();
  }

  // Takes no more that are as bad as the worst.
  void Close() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_) {
    floor_ = best_.front().score();
    if (sieve_ != nullptr) sieve_->MarkOverflow();
  }

  void DropWorst() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_) {
    std::ranges::pop_heap(best_, Better);
    bytes_ -= BytesOf(best_.back());
    best_.pop_back();
  }

  // Whether it handed over all of them.
  bool HandOver(Place first, Place last) {
    std::sort(first, last, [](const Result& a, const Result& b) {
      // So that their order does not depend on the threads.
      if constexpr (requires { WinsTie(a, b); }) {
        if (a.score() == b.score()) return WinsTie(a, b);
      }
      return Better(a, b);
    });
    for (; first != last; ++first) {
      if (!context_.KeepsResults() ||
          (IsCancelled() && context_.results() >= kMostIfCancelled) ||
          !context_.AdmitResult()) {
        return false;
      }
      if (sink_) sink_(*first);
    }
    return true;
  }

  SearchContext& context_;
  const Sink<Result>& sink_;
  const uint64_t top_;
  Sieve* const sieve_;
  bool is_choosy_;  // Whether it must see a result to know that it counts.
  std::atomic<double> floor_ = -std::numeric_limits<double>::infinity();

  Mutex mutex_;
  std::vector<Result> best_ ABSL_GUARDED_BY(mutex_);  // A heap, worst on top.
  size_t bytes_ ABSL_GUARDED_BY(mutex_) = 0;          // Of those.
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_COLLECTOR_H_
