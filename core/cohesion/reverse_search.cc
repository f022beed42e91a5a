#include <algorithm>
#include <functional>
#include <vector>

#include "core/cohesion/kernels.h"
#include "core/cohesion/search.h"
#include "core/search/arena.h"
#include "core/search/parallel.h"

namespace lode::cohesion {
namespace {

struct Node {
  std::span<const Rank> items;
  Totals totals;
  const double* sums;  // By item: its distance sums with all of `items`.
};

struct Child {
  Rank item;
  double cohesion;
};

class ReverseSearch {
 public:
  ReverseSearch(const Problem& problem, SearchContext& context,
                Reporter& reporter)
      : problem_(problem),
        count_(problem.frequencies.size()),
        zeros_(count_),
        context_(context),
        reporter_(reporter) {}

  void Run(Branch& root) {
    const Node empty = {{}, {0, 0, 0}, zeros_.data()};
    root.Explore(
        count_, [&](size_t x) { return count_ - x; },
        [&](size_t x, Branch& branch) { Expand(branch, empty, x); });
  }

 private:
  Totals With(const Node& node, Rank y) const {
    return {node.totals.size + 1,
            node.totals.frequency + problem_.frequencies[y],
            node.totals.distance + node.sums[y]};
  }

  // Whether `node` is the parent of itself with y, whose totals are `grown`.
  // Of equally good parents, that without the last item is taken.
  bool IsParent(const Node& node, Rank y, const Totals& grown) const {
    if (node.items.size() == 1) return node.items[0] < y;
    const double own = node.totals.score();
    return std::ranges::all_of(node.items, [&](Rank x) {
      const double other =
          Totals{node.totals.size, grown.frequency - problem_.frequencies[x],
                 grown.distance - node.sums[x] - problem_.both_ways[x][y]}
              .score();
      return x != y && (other < own || (other == own && x < y));
    });
  }

  // Makes the node of `parent` with `item`, and searches below it.
  void Expand(Branch& branch, const Node& parent, Rank item) {
    Arena& arena = arenas_.Get();
    const Arena::Scope scope(arena);
    const size_t size = parent.items.size() + 1;
    const std::span<Rank> items = arena.Allocate<Rank>(size + 1);
    *std::ranges::copy(parent.items, items.begin()).out = item;
    const std::span<double> sums = arena.Allocate<double>(count_);
    const Node node = {items.first(size), With(parent, item), sums.data()};

    // The filter is a little lenient, so that rounding in it loses nothing.
    const double t = Lenient(problem_.min_cohesion);
    const Filter filter = {
        problem_.frequencies, node.totals.size, t,
        t * node.totals.distance - node.totals.size * node.totals.frequency};
    std::span<Rank> passed = arena.Allocate<Rank>(count_);
    passed =
        passed.first(AddAndFilter(parent.sums, problem_.both_ways[item].data(),
                                  sums.data(), filter, passed.data()));
    if (branch.owned()) context_.AddCandidates(passed.size());

    const std::span<const Child> children = ChildrenAmong(node, passed, arena);
    if (size + 1 >= problem_.min_size && branch.owned()) {
      for (const Child& child : children) {
        if (!reporter_.Wants(child.cohesion) || context_.stopped()) break;
        items.back() = child.item;
        reporter_.Report(items, child.cohesion);
      }
    }
    if (size + 1 == problem_.max_size) return;
    const size_t levels = std::min<size_t>(problem_.max_size - size - 1, 4);
    branch.Explore(
        children.size(), [&](size_t) { return (16 + count_ / 8) << levels; },
        [&](size_t i, Branch& below) {
          if (reporter_.Wants(children[i].cohesion)) {
            Expand(below, node, children[i].item);
          }
        });
  }

  // For a top, best first.
  std::span<const Child> ChildrenAmong(const Node& node,
                                       std::span<const Rank> passed,
                                       Arena& arena) const {
    const std::span<Child> children = arena.Allocate<Child>(passed.size());
    size_t count = 0;
    for (const Rank y : passed) {
      const Totals grown = With(node, y);
      if (IsParent(node, y, grown) && grown.score() >= problem_.min_cohesion) {
        children[count++] = {y, grown.score()};
      }
    }
    if (context_.options().top > 0) {
      std::ranges::stable_sort(children.first(count), std::greater(),
                               &Child::cohesion);
    }
    return children.first(count);
  }

  const Problem& problem_;
  const size_t count_;
  const std::vector<double> zeros_;
  SearchContext& context_;
  Reporter& reporter_;
  WorkerLocal<Arena> arenas_;
};

}  // namespace

void SearchInReverse(const Problem& problem, Branch& root,
                     SearchContext& context, Reporter& reporter) {
  ReverseSearch(problem, context, reporter).Run(root);
}

}  // namespace lode::cohesion
