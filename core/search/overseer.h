// Internal: not part of Lode's public interface.

// A walk of a search tree can be asked to pause. It then begins no more
// branches, and hands them back. So once its threads have returned, each node
// has either given its results or is in the portion that is left, and never
// both. Whoever oversees the walk can give that portion to other machines, or
// save it for after a crash and let the walk go on.

#ifndef LODE_CORE_SEARCH_OVERSEER_H_
#define LODE_CORE_SEARCH_OVERSEER_H_

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/mutex.h"
#include "core/search/context.h"
#include "core/search/portion.h"

namespace lode {

// How far a walk has come.
struct Bookmark {
  // What is left. A top is not saved, but found again: so this also has each
  // node that may have added to one.
  Portion portion;
  uint64_t candidates = 0;  // Of this walk alone, as is the progress.
  uint64_t progress = 0;
};

// For all the walks of a job, one after another. Thread-safe.
class Overseer {
 public:
  struct Pause {
    const Portion& left;  // Empty at the end of the walk.
    // None if the walk has no key, or its top has changed too often.
    std::optional<Bookmark> bookmark;
    double seconds;  // Which this pause took, and the way back from the last.
  };

  virtual ~Overseer() = default;

  // Has the walk under way pause, if it has been at work for so long since it
  // began or last paused. It is at work once it has come to its portion.
  // Returns whether it is pausing.
  bool AskForPause(double after_seconds);

  // Of the bookmarks that walks have begun at. For when none is under way.
  uint64_t earlier_candidates() const { return earlier_candidates_; }

  void NoteTopChange() { top_changes_.fetch_add(1, std::memory_order_relaxed); }

 private:
  friend class Branch;
  using Clock = std::chrono::steady_clock;

  // Where a walk is to begin, unless it is to do all. `key` is the same in each
  // run of the job; a walk with none makes no bookmarks.
  virtual std::optional<Bookmark> OnBegin(std::optional<uint64_t> key) = 0;
  // When it has come to its portion, at first and after each pause.
  virtual void OnWork() {}
  // Returns whether the walk goes on. It is not called after a stop.
  virtual bool OnPause(const Pause& pause) = 0;

  // For the root: its route. Later it has another, if the walk goes on.
  Route Begin(SearchContext& context, uint64_t root_key);
  std::optional<Route> GoOn(const SearchContext& context);

  bool is_pausing() const {
    return is_pausing_.load(std::memory_order_relaxed);
  }
  void NoteWork();
  void TakeBack(std::span<const Limb> limbs);

  uint64_t top_changes() const {
    return top_changes_.load(std::memory_order_relaxed);
  }
  bool takes_revisits() const { return revisit_room_ > 0; }
  void Revisit(std::vector<uint32_t> path);

  std::optional<Bookmark> MakeBookmark(const SearchContext& context);

  // These change only while the root alone runs.
  Portion portion_;
  uint64_t earlier_candidates_ = 0;
  // The context's, as if the walk had begun in this run.
  uint64_t candidates_before_ = 0;
  uint64_t work_before_ = 0;

  std::atomic<bool> is_pausing_ = false;
  std::atomic<int64_t> revisit_room_ = 0;  // In bytes.
  alignas(128) std::atomic<uint64_t> top_changes_ = 0;

  alignas(128) Mutex mutex_;
  Clock::time_point set_out_ ABSL_GUARDED_BY(mutex_);
  std::optional<Clock::time_point> at_work_ ABSL_GUARDED_BY(mutex_);
  Clock::time_point asked_ ABSL_GUARDED_BY(mutex_);
  Portion handed_back_ ABSL_GUARDED_BY(mutex_);
  Portion revisits_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_OVERSEER_H_
