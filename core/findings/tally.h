// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_FINDINGS_TALLY_H_
#define LODE_CORE_FINDINGS_TALLY_H_

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <absl/functional/function_ref.h>

#include "base/mutex.h"

namespace lode {

// Numbers to which each of a job's shuffles adds once. Thread-safe.
class Tally {
 public:
  // `subject` tells it from a saved tally of something else.
  Tally(uint64_t subject, uint32_t shuffles, size_t size);

  uint32_t shuffles() const { return shuffles_; }
  uint32_t finished() const;
  bool Has(uint32_t shuffle) const;
  void Add(uint32_t shuffle, absl::FunctionRef<void(std::span<double>)> add);

  // For when nothing is being added.
  std::span<const double> sums() const { return sums_; }

  size_t bytes() const;
  std::string Save() const;
  // Does nothing unless a tally of the same subject and sizes was saved.
  void Load(std::string_view saved);

 private:
  const uint64_t subject_;
  const uint32_t shuffles_;
  mutable Mutex mutex_;
  uint32_t finished_ ABSL_GUARDED_BY(mutex_) = 0;
  std::vector<uint8_t> has_ ABSL_GUARDED_BY(mutex_);  // By shuffle.
  std::vector<double> sums_;                          // Written under mutex_.
};

// A job's tallies, each in a slot, for its owner to save and to give back to
// its next run. Thread-safe.
class Tallies {
 public:
  using Saved = std::map<uint64_t, std::string>;  // By slot.

  // Takes what an earlier run saved, before any is opened.
  void Resume(Saved earlier);

  // A tally that starts where the last in this slot was saved, if it can. With
  // no `tallies`, one that is never saved.
  static std::shared_ptr<Tally> Open(Tallies* tallies, uint64_t slot,
                                     uint64_t subject, uint32_t shuffles,
                                     size_t size);

  // Those that have changed since they were last taken. Unless `at_once`, one
  // waits a call for each few MB of its size, which spares the disk.
  Saved TakeChanged(bool at_once);

 private:
  struct Entry {
    std::shared_ptr<Tally> tally;
    uint32_t saved = 0;  // Its finished shuffles, when it was last taken.
    size_t waits = 0;
  };

  Mutex mutex_;
  Saved earlier_ ABSL_GUARDED_BY(mutex_);
  std::map<uint64_t, Entry> entries_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_TALLY_H_
