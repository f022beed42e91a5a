#include <algorithm>
#include <functional>
#include <vector>

#include "core/cohesion/kernels.h"
#include "core/cohesion/search.h"
#include "core/search/arena.h"
#include "core/search/parallel.h"

namespace lode::cohesion {
namespace {

class ReverseSearch {
 public:
  ReverseSearch(const Problem& problem, SearchContext& context,
                Reporter& reporter)
      : problem_(problem),
        count_(problem.frequencies.size()),
        context_(context),
        reporter_(reporter) {}

  void Run(Branch& root) {
    std::vector<double> zeros(count_);
    const Stem empty = {
        {}, {0, 0, 0}, problem_.frequencies.data(), zeros.data()};
    std::vector<uint64_t> costs(count_);
    ParallelFor(count_, [&](size_t x) { costs[x] = CostOfItem(x); });
    root.Explore(
        count_, [&](size_t x) { return costs[x]; },
        [&](size_t x, Branch& branch) { Expand(branch, empty, x); });
  }

 private:
  // Most itemsets lie below the few items that make many cohesive pairs.
  uint64_t CostOfItem(Rank x) const {
    uint64_t pairs = 0;
    for (Rank y = x + 1; y < count_ && problem_.max_size > 2; ++y) {
      pairs += problem_.frequencies[x] + problem_.frequencies[y] >=
                       problem_.min_cohesion * problem_.both_ways[x][y]
                   ? 1
                   : 0;
    }
    return count_ * (1 + pairs * pairs / 16);
  }

  // Searches below `parent` with `item`.
  void Expand(Branch& branch, const Stem& parent, Rank item) {
    Arena& arena = arenas_.Get();
    const Arena::Scope scope(arena);
    const size_t size = parent.items.size() + 1;
    const std::span<Rank> items = arena.Allocate<Rank>(size);
    *std::ranges::copy(parent.items, items.begin()).out = item;
    const Stem stem = {items, parent.With(item), parent.frequencies,
                       arena.Allocate<double>(count_).data()};
    const std::span<Rank> children =
        FindChildren(problem_, parent.sums, stem, arena);
    if (children.empty()) return;
    const auto cohesion = [&](Rank y) { return stem.With(y).score(); };
    if (context_.options().top > 0)
      std::ranges::stable_sort(children, std::greater(), cohesion);

    if (branch.owned()) {
      context_.AddCandidates(children.size());
      if (size + 1 >= problem_.min_size) reporter_.Report(stem, children);
    }
    if (size + 1 == problem_.max_size) return;
    // The more cohesion a child has to spare, the more lies below it.
    const size_t levels = std::min<size_t>(problem_.max_size - size - 1, 4);
    const std::span<uint64_t> costs = arena.Allocate<uint64_t>(children.size());
    for (size_t i = 0; i < costs.size(); ++i) {
      const auto spare =
          levels == 1
              ? 0
              : static_cast<uint64_t>(
                    256 * (1 - problem_.min_cohesion / cohesion(children[i])));
      costs[i] = (16 + count_ / 8) * (1 + spare * spare) << levels;
    }
    branch.Explore(
        children.size(), [&](size_t i) { return costs[i]; },
        [&](size_t i, Branch& below) {
          if (reporter_.Wants(cohesion(children[i])))
            Expand(below, stem, children[i]);
        });
  }

  const Problem& problem_;
  const size_t count_;
  SearchContext& context_;
  Reporter& reporter_;
  WorkerLocal<Arena> arenas_;
};

}  // namespace

bool IsChild(const Problem& problem, const Stem& stem, Rank y) {
  if (std::ranges::find(stem.items, y) != stem.items.end()) return false;
  const Totals grown = stem.With(y);
  if (stem.items.size() == 1)
    return stem.items[0] < y && grown.score() >= problem.min_cohesion;
  const double own = stem.totals.score();
  return grown.score() >= problem.min_cohesion &&
         std::ranges::all_of(stem.items, [&](Rank x) {
           const double other =
               Totals{stem.totals.size, grown.frequency - stem.frequencies[x],
                      grown.distance - stem.sums[x] - problem.both_ways[x][y]}
                   .score();
           return other < own || (other == own && x < y);
         });
}

void SearchInReverse(const Problem& problem, Branch& root,
                     SearchContext& context, Reporter& reporter) {
  ReverseSearch(problem, context, reporter).Run(root);
}

}  // namespace lode::cohesion
