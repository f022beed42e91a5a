#ifndef LODE_CORE_SEARCH_CONTEXT_H_
#define LODE_CORE_SEARCH_CONTEXT_H_

#include <atomic>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/mutex.h"
#include "core/search/checkpoint.h"
#include "core/search/counter.h"
#include "core/search/memory.h"
#include "core/search/shard.h"

namespace lode {

class Overseer;
class Sieve;
class Tallies;
class Sampler;
struct ShardRound;

enum class Method { kFast, kPublished };

// A search that is suspended will be run again.
enum class StopReason {
  kNone,
  kCancelled,
  kFailed,
  kSuspended,
  kTimeout,
  kMaxResults
};

// What any search can be asked, whatever it mines.
struct SearchOptions {
  Method method = Method::kFast;
  Shard shard;
  uint64_t top = 0;          // Keep the best so many; 0 keeps all.
  uint64_t max_results = 0;  // Stop at one more than this; 0 never does.
  uint64_t memory_bytes = DefaultMemoryBudget();
  // Of earlier runs, to which this one adds. Not with `top`. A branch that they
  // left unfinished gives all its results again.
  Checkpoint* checkpoint = nullptr;
  uint64_t earlier_results = 0;
  // With `top`, passes over each result that overlaps a better one of the top
  // by more than this Jaccard index.
  std::optional<double> max_overlap;
  Sieve* sieve = nullptr;       // In a pass for such a list: the list so far.
  Tallies* tallies = nullptr;   // Keeps finished shuffles from run to run.
  Sampler* sampler = nullptr;   // Has it walk a random part of its tree.
  ShardRound* round = nullptr;  // What the other shards have found.
  // Pauses the search, or gives it a portion of its tree. Not with
  // `checkpoint`.
  Overseer* overseer = nullptr;
  // Tells this search from the job's others. None if it cannot go on from a
  // bookmark, as more than its results and its top depends on what it has seen.
  std::optional<uint64_t> bookmark_key = 0;
  bool is_piece = false;        // Other jobs have the rest of its tree.
  std::optional<double> floor;  // Of their top: no result as low is wanted.
};

// The options of one of several searches that `job` makes, for the results
// whose supports lie within two bounds. They go to the job's own collector.
SearchOptions OptionsOfRound(const SearchOptions& job, uint64_t least,
                             uint64_t most);

// What a running miner and its caller know of each other. Thread-safe.
class SearchContext {
 public:
  // Progress is counted in whole parts, so that all shards divide it alike.
  static constexpr uint64_t kAllWork = uint64_t{1} << 40;

  // The search also stops when `parent` does, which must outlive it.
  explicit SearchContext(const SearchOptions& options = {},
                         const SearchContext* parent = nullptr)
      : options_(options), parent_(parent) {}

  // A part of the work of `whole`, with which it stops. It makes `share` of
  // that one's progress, and tells it all but its results.
  SearchContext(const SearchOptions& options, SearchContext& whole,
                uint64_t share)
      : options_(options), parent_(&whole), whole_(&whole), share_(share) {}

  const SearchOptions& options() const { return options_; }

  // The first reason stands.
  void Stop(StopReason reason);
  StopReason stop_reason() const {
    return stop_reason_.load(std::memory_order_relaxed);
  }
  // A miner asks at least every few milliseconds, and returns if so.
  bool stopped() const {
    return stop_reason() != StopReason::kNone ||
           (parent_ != nullptr && parent_->stopped());
  }

  // False after a stop that makes the results so far useless.
  bool KeepsResults() const;

  // Counts a result, unless it is one too many: then the search stops.
  bool AdmitResult();
  // For a search with no `max_results`.
  void AddResults(uint64_t count) { results_.Add(count); }
  // Those that an earlier run has counted.
  void AddEarlierResults(uint64_t count) {
    offered_ += count;
    results_.Add(count);
  }
  uint64_t results() const { return results_.Total(); }

  void AddCandidates(uint64_t count) {
    candidates_.Add(count);
    if (whole_ != nullptr) whole_->AddCandidates(count);
  }
  uint64_t candidates() const { return candidates_.Total(); }

  void AddProgress(uint64_t parts) {
    progress_.Add(parts);
    if (whole_ != nullptr) whole_->AddProgress(PartOf(share_, parts, kAllWork));
  }
  // An estimate, from 0 to 1, that never falls.
  double progress() const;
  uint64_t work_left() const;  // Of kAllWork.

  // Whether a whole search has run its course and found nothing.
  bool EndedEmpty() const {
    return results() + options_.earlier_results == 0 && !stopped() &&
           options_.shard.count == 1 && !options_.is_piece;
  }

  // What the search is at, such as "patterns of 4 edges".
  void SetStage(std::string stage);
  std::string stage() const;

  // For a method that is known to lose results.
  void MarkIncomplete();
  bool incomplete() const { return incomplete_; }

  // A warning is of something that may be wrong; a note is not. Each is kept
  // once, however often it is given.
  void Warn(std::string warning);
  void Note(std::string note);
  std::vector<std::string> warnings() const;
  std::vector<std::string> notes() const;

 private:
  Counter results_;
  Counter candidates_;
  Counter progress_;
  const SearchOptions options_;
  const SearchContext* const parent_;
  SearchContext* const whole_ = nullptr;
  const uint64_t share_ = 0;
  std::atomic<StopReason> stop_reason_ = StopReason::kNone;

  alignas(128) std::atomic<uint64_t> offered_ = 0;  // Only with max_results.
  std::atomic<bool> incomplete_ = false;
  mutable Mutex mutex_;
  std::string stage_ ABSL_GUARDED_BY(mutex_);
  std::vector<std::string> warnings_ ABSL_GUARDED_BY(mutex_);
  std::vector<std::string> notes_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_CORE_SEARCH_CONTEXT_H_
