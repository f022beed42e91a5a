// Internal: not part of Lode's public interface.

// A short list goes through a job's results, best first, and keeps each that
// overlaps none before it by much. It may have to look far down, so it cannot
// hold all that it looks at. Instead it searches in passes. Each is an ordinary
// search for a top, the pool, among the results that the list so far admits.
// Going through the pool settles all of it, since each of its results is then
// kept or overlapped, and the next pass sees only what comes after.

#ifndef LODE_CORE_FINDINGS_SHORT_LIST_H_
#define LODE_CORE_FINDINGS_SHORT_LIST_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <absl/status/status.h>

#include "base/afford.h"
#include "base/status.h"
#include "core/findings/collector.h"
#include "core/findings/sieve.h"
#include "core/search/context.h"

namespace lode {

// Whether `max_overlap` makes sense with the other options.
absl::Status CheckShortList(const SearchOptions& search);

// An overlap of 1 holds nothing back.
inline bool IsShortList(const SearchOptions& search) {
  return search.max_overlap.value_or(1) < 1;
}

// Whether a search must give each result what CoverOf() needs.
inline bool NeedsCovers(const SearchOptions& search) {
  return IsShortList(search) || search.sieve != nullptr;
}

namespace short_list {

size_t PoolBytes(const SearchOptions& search);
SearchOptions OptionsOfPass(const SearchOptions& search,
                            const SearchOptions& round, Sieve& sieve,
                            uint64_t pool_size, uint64_t kept);
void TellIfShort(uint64_t kept, SearchContext& context);

// Leaves in `pool`, best first, the results whose turn has certainly come. Ties
// are settled by WinsTie(), so the list does not depend on the threads.
template <typename Result>
void Settle(std::vector<Result>& pool, bool overflowed) {
  std::ranges::sort(pool, [](const Result& a, const Result& b) {
    return a.score() != b.score() ? a.score() > b.score() : WinsTie(a, b);
  });
  // Some that tie with the last may be missing. If all tie, these will do.
  if (!overflowed || pool.front().score() == pool.back().score()) return;
  for (const double last = pool.back().score(); pool.back().score() == last;) {
    pool.pop_back();
  }
}

}  // namespace short_list

// Makes the short list that the job's options ask for. A result needs
// CoverOf(result), and WinsTie(a, b), a strict total order.
template <typename Result>
class ShortLister {
 public:
  // `first_pool` is a size of top that costs little more than a small one.
  ShortLister(SearchContext& job, uint64_t first_pool)
      : job_(job),
        top_(job.options().top),
        sieve_(job.options().max_overlap.value_or(1),
               short_list::PoolBytes(job.options())),
        pool_size_(std::max(first_pool, 2 * std::min(top_, kLargestPool))) {}

  bool is_full() const { return list_.size() == top_; }

  // Goes through the results of `search(pass, sink)`, which mines through a
  // Collector and returns a status. They must be worse than those of earlier
  // calls. Each pass is a part of the work of `context`.
  template <typename Search>
  absl::Status Extend(SearchContext& context, Search search) {
    std::vector<Result> pool;
    const Sink<Result> into_pool = [&](const Result& result) {
      Afford(BytesOf(result));
      Append(pool, result);
    };
    for (;; pool_size_ = std::min(4 * pool_size_, kLargestPool)) {
      SearchContext pass(
          short_list::OptionsOfPass(job_.options(), context.options(), sieve_,
                                    pool_size_, list_.size()),
          context, context.work_left() / 2);
      pool.clear();
      LODE_RETURN_IF_ERROR(search(pass, into_pool));
      const bool overflowed = sieve_.TakeOverflow() && !pool.empty();
      short_list::Settle(pool, overflowed);
      for (Result& result : pool) {
        if (is_full()) break;
        if (!sieve_.Admits(CoverOf(result))) continue;
        sieve_.Keep(CoverOf(result));
        Append(list_, std::move(result));
      }
      if (!overflowed || is_full() || context.stopped())
        return absl::OkStatus();
    }
  }

  void Finish(const Sink<Result>& sink) {
    short_list::TellIfShort(list_.size(), job_);
    for (const Result& result : list_) {
      if (!job_.KeepsResults() || !job_.AdmitResult()) break;
      if (sink) sink(result);
    }
  }

 private:
  static constexpr uint64_t kLargestPool = 1 << 20;

  SearchContext& job_;
  const uint64_t top_;
  Sieve sieve_;
  uint64_t pool_size_;
  std::vector<Result> list_;
};

// Runs `search(context, sink)`: once, or for a short list in passes.
template <typename Result, typename Search>
absl::Status ShortList(SearchContext& context, const Sink<Result>& sink,
                       uint64_t first_pool, Search search) {
  if (!IsShortList(context.options())) return search(context, sink);
  ShortLister<Result> list(context, first_pool);
  LODE_RETURN_IF_ERROR(list.Extend(context, search));
  list.Finish(sink);
  return absl::OkStatus();
}

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_SHORT_LIST_H_
