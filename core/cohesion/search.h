// The two searches for cohesive itemsets, which work on the matrix alone.

#ifndef LODE_CORE_COHESION_SEARCH_H_
#define LODE_CORE_COHESION_SEARCH_H_

#include <cstddef>
#include <limits>
#include <span>

#include "core/cohesion/census.h"
#include "core/cohesion/matrix.h"
#include "core/search/branch.h"
#include "core/search/context.h"

namespace lode::cohesion {

// What the cohesion of an itemset, or the confidence of a rule, is made of.
struct Totals {
  double score() const { return (size - 1) * frequency / distance; }

  double size;       // Of the whole itemset.
  double frequency;  // Summed over the items that are measured from.
  double distance;   // From each of those to each item of the set.
};

struct Problem {
  std::span<const double> frequencies;
  const Matrix& both_ways;  // The distance sums, x to y plus y to x.
  double min_cohesion;      // With the tolerance taken off.
  size_t min_size;
  size_t max_size;  // At most the number of items.
  // For SearchByFci() alone: what each itemset must have, at most `max_size`;
  // and a cohesion that none passes.
  std::span<const Rank> required;
  double max_cohesion = std::numeric_limits<double>::infinity();
};

// An itemset, from which those of one more item are made.
struct Stem {
  Totals With(Rank y) const {
    return {totals.size + 1, totals.frequency + frequencies[y],
            totals.distance + sums[y]};
  }

  std::span<const Rank> items;
  Totals totals;
  // Both by item: its frequency, and its distance sums with all of `items`.
  const double* frequencies;
  double* sums;
};

// Thread-safe.
class Reporter {
 public:
  virtual ~Reporter() = default;

  // Whether an itemset of at most this cohesion could still give a result.
  virtual bool Wants(double cohesion) const = 0;
  // Takes the stem with each one of `additions`. For a top, the best is first.
  virtual void Report(const Stem& stem, std::span<const Rank> additions) = 0;
};

// An itemset's parent is the most cohesive of those with one item fewer. That
// is at least as cohesive as itself: with t its cohesion, the weights
// n(x) + n(y) - t * (D[x][y] + D[y][x]) of its pairs sum to 0, so some item's
// pairs sum to 0 or less, and without it the rest sum to 0 or more. So a search
// down from the cohesive pairs meets each result once, expands nothing else,
// and sees cohesion only fall, which bounds a search for the top.
void SearchInReverse(const Problem& problem, Branch& root,
                     SearchContext& context, Reporter& reporter);

// Whether the stem with `y` is cohesive, and has the stem as its parent. Of
// equally good parents, that without the last item is taken.
bool IsChild(const Problem& problem, const Stem& stem, Rank y);

// The FCI algorithm of Hendrickx, Cule and Goethals: each item in turn is
// included or excluded, under an upper bound. The paper omits the bound, and
// fci.cc states ours. Unlike the reverse search it can start from any items, so
// it also serves a focus.
void SearchByFci(const Problem& problem, Branch& root, SearchContext& context,
                 Reporter& reporter);

}  // namespace lode::cohesion

#endif  // LODE_CORE_COHESION_SEARCH_H_
