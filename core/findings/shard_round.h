// Internal: not part of Lode's public interface.

// Shards never talk to each other, and a correction for chance depends on what
// all of them find. So their caller runs them in rounds, and adds up what they
// measure. Once that is whole, a last round has them give their results.

#ifndef LODE_CORE_FINDINGS_SHARD_ROUND_H_
#define LODE_CORE_FINDINGS_SHARD_ROUND_H_

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include <absl/status/status.h>

#include "base/status.h"

namespace lode {

// What some shuffles say of an itemset or a rule.
struct LiftSums {
  uint32_t shuffles = 0;
  uint32_t as_near = 0;
  double shuffled_distance = 0;
  double distance = 0;  // In the real data.
};

// What one shard measures in a round, or all shards in all rounds so far.
struct RoundTotals {
  // By shuffle: the highest score, or minus infinity.
  std::vector<double> best_scores;
  // By support: how many patterns there are. Only those of a support that is
  // still tested are all counted.
  std::map<uint32_t, uint64_t> pattern_counts;
  uint32_t least_support = 0;         // That has been searched, if any has.
  bool is_whole = false;              // No further round is needed.
  std::vector<double> distance_sums;  // In the shuffles, by pair of items.
  std::vector<LiftSums> lifts;        // For each of the round's `tested`.
};

struct ShardRound {
  // Whether `earlier` will do for a job that corrects by so many shuffles.
  absl::Status Check(uint32_t shuffles) const {
    if (measures && earlier.best_scores.empty()) return absl::OkStatus();
    if (earlier.best_scores.size() == shuffles &&
        (measures || earlier.is_whole))
      return absl::OkStatus();
    return InvalidArgument(
        "the round lacks the whole totals of this job's earlier rounds");
  }

  bool measures = false;  // It then fills `measured`, and gives no results.
  RoundTotals earlier;
  RoundTotals measured = {.is_whole = true};

  bool defers_tests = false;  // Of itemsets and rules, to a later round.
  // The items of the body and the head of each that this round tests.
  std::vector<std::array<std::vector<uint32_t>, 2>> tested;
};

}  // namespace lode

#endif  // LODE_CORE_FINDINGS_SHARD_ROUND_H_
