// The bound. With w(x, y) = n(x) + n(y) - t * (D[x][y] + D[y][x]), an itemset
// is cohesive exactly when its pairs' weights sum to 0 or more. If up to r
// items of Y join X, each y brings its weights with X, and half of its weights
// with the other newcomers, which are at most its r - 1 highest positive
// weights of all. So X's own sum plus the r highest positive such gains bounds
// every set there.

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include "core/cohesion/search.h"
#include "core/search/arena.h"
#include "core/search/parallel.h"

namespace lode::cohesion {
namespace {

// Beyond so many newcomers, the bound takes all of an item's positive weights.
constexpr size_t kMaxCounted = 16;

class Fci {
 public:
  Fci(const Problem& problem, SearchContext& context, Reporter& reporter)
      : problem_(problem),
        n_(problem.frequencies),
        // A little lower, so that rounding in the bound loses nothing.
        t_(Lenient(problem.min_cohesion)),
        context_(context),
        reporter_(reporter),
        best_(kMaxCounted + 1, std::vector<double>(n_.size())),
        is_required_(n_.size()) {
    for (const Rank x : problem.required) is_required_[x] = 1;
    ParallelFor(n_.size(), [this](size_t y) {
      if (!context_.stopped()) FindBestWeights(y);
    });
  }

  void Run(Branch& root) {
    const std::span<const Rank> required = problem_.required;
    std::vector<double> sums(n_.size());
    Stem stem = {{}, {0, 0, 0}, n_.data(), sums.data()};
    for (const Rank x : required) {
      if (stem.items.size() + 1 == required.size()) Offer(root, stem, x);
      stem.totals = stem.With(x);
      stem.items = required.first(stem.items.size() + 1);
      for (size_t z = 0; z < n_.size(); ++z)
        sums[z] += problem_.both_ways[x][z];
    }
    if (required.size() < problem_.max_size) Branches(root, stem, 0);
  }

 private:
  void FindBestWeights(size_t y) {
    std::vector<double> weights;
    for (size_t x = 0; x < n_.size(); ++x) {
      const double weight = n_[x] + n_[y] - t_ * problem_.both_ways[y][x];
      if (x != y && weight > 0) weights.push_back(weight);
    }
    const size_t counted = std::min(weights.size(), kMaxCounted);
    std::ranges::partial_sort(weights, weights.begin() + counted,
                              std::greater());
    for (size_t j = 1; j < kMaxCounted; ++j) {
      best_[j][y] = best_[j - 1][y] + (j <= counted ? weights[j - 1] : 0);
    }
    best_[kMaxCounted][y] = std::reduce(weights.begin(), weights.end());
  }

  // The items from `first` on that are worth including next. Excluding one
  // leaves a smaller Y, so the bounds are found from the last item back.
  std::span<const Rank> Includable(Rank first, const Stem& stem,
                                   Arena& arena) const {
    const Totals& x = stem.totals;
    const size_t room = problem_.max_size - static_cast<size_t>(x.size);
    const std::vector<double>& best = best_[std::min(room - 1, kMaxCounted)];
    const std::span<Rank> worthy = arena.Allocate<Rank>(n_.size() - first);
    const std::span<double> gains = arena.Allocate<double>(room);  // A heap.
    size_t count = 0;
    size_t held = 0;
    double bound = (x.size - 1) * x.frequency - t_ * x.distance;
    for (Rank y = n_.size(); y-- > first;) {
      if (is_required_[y] != 0) continue;
      const double gain =
          x.frequency + x.size * n_[y] - t_ * stem.sums[y] + best[y] / 2;
      const bool reaches_size = x.size + (n_.size() - y) >= problem_.min_size;
      if (bound + gain >= 0 && reaches_size)
        worthy[worthy.size() - ++count] = y;
      if (gain <= 0 || (held == room - 1 && (held == 0 || gain <= gains[0])))
        continue;
      bound += gain;
      gains[held++] = gain;
      std::ranges::push_heap(gains.first(held), std::greater());
      if (held == room) {
        std::ranges::pop_heap(gains, std::greater());
        bound -= gains[--held];
      }
    }
    return worthy.last(count);
  }

  // The stem has its sums with the items from `first` on alone.
  void Branches(Branch& branch, const Stem& stem, Rank first) {
    const std::span<const Rank> items = stem.items;
    const std::span<const Rank> next = Includable(first, stem, arenas_.Get());
    if (branch.owned()) context_.AddCandidates(next.size());
    branch.Explore(
        next.size(),
        [&](size_t i) {
          return items.size() + 1 == problem_.max_size ? 0
                                                       : n_.size() - next[i];
        },
        [&](size_t i, Branch& child) { Include(child, stem, next[i]); });
  }

  void Offer(const Branch& branch, const Stem& stem, Rank y) {
    if (stem.items.size() + 1 >= problem_.min_size && branch.owned() &&
        stem.With(y).score() >= problem_.min_cohesion) {
      reporter_.Report(stem, {&y, 1});
    }
  }

  void Include(Branch& branch, const Stem& old, Rank y) {
    if (!reporter_.Wants(problem_.max_cohesion)) return;
    const Totals totals = old.With(y);
    const size_t size = old.items.size() + 1;
    Offer(branch, old, y);
    if (size == problem_.max_size) return;
    Arena& arena = arenas_.Get();
    const Arena::Scope scope(arena);
    const std::span<Rank> items = arena.Allocate<Rank>(size);
    *std::ranges::copy(old.items, items.begin()).out = y;
    const std::span<double> sums = arena.Allocate<double>(n_.size());
    const std::span<const double> row = problem_.both_ways[y];
    for (size_t z = y + 1; z < n_.size(); ++z) sums[z] = old.sums[z] + row[z];
    Branches(branch, {items, totals, n_.data(), sums.data()}, y + 1);
  }

  const Problem& problem_;
  const std::span<const double> n_;
  const double t_;
  SearchContext& context_;
  Reporter& reporter_;
  // By j and item: the sum of its j highest positive weights.
  std::vector<std::vector<double>> best_;
  std::vector<uint8_t> is_required_;  // By item.
  WorkerLocal<Arena> arenas_;
};

}  // namespace

void SearchByFci(const Problem& problem, Branch& root, SearchContext& context,
                 Reporter& reporter) {
  Fci(problem, context, reporter).Run(root);
}

}  // namespace lode::cohesion
