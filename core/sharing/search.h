#ifndef LODE_CORE_SHARING_SEARCH_H_
#define LODE_CORE_SHARING_SEARCH_H_

// What the closure search does alike on item lists and on bit sets.

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include <absl/functional/function_ref.h>

#include "base/afford.h"
#include "core/graph/graph.h"
#include "core/search/arena.h"
#include "core/search/branch.h"
#include "core/search/context.h"
#include "core/search/parallel.h"
#include "core/sharing/components.h"
#include "core/sharing/link.h"
#include "core/sharing/reduce.h"

namespace lode::sharing {

struct Goal {
  // The number of components cannot prune, since one more item may split a
  // component in several. Their total weight can.
  uint64_t min_total_weight() const {
    return marks * kMark + std::min(min_weight * min_components, kMark - 1);
  }

  // How many items a branch that shares `shared` still needs, to find more.
  size_t ItemsNeeded(size_t shared) const {
    return shared < min_items ? min_items - shared : 1;
  }

  uint32_t min_items;
  uint64_t min_weight;  // Of each component.
  uint32_t min_components;
  bool together;       // A result is all the components, and not each one.
  uint32_t marks = 0;  // The vertices that a result must include.
};

// What a branch's own item numbers stand for.
struct Alphabet {
  std::span<const ItemId> shared;  // By all its links; these have no number.
  std::span<const ItemId> items;   // By number.
};

// A result, still in the search's terms.
struct Finding {
  std::vector<ItemId> items;
  Rows<const Origin*> components;
};

using Describe = absl::FunctionRef<void(Finding&)>;
using ListItems = absl::FunctionRef<void(std::vector<ItemId>&)>;

// Thread-safe.
class Reporter {
 public:
  virtual ~Reporter() = default;

  // Whether a result of at most `weight` edges could still be kept.
  virtual bool Wants(uint64_t weight) const = 0;
  virtual void Report(Describe describe) = 0;
  // A first look at a result, which costs less than to describe it: whether it
  // is worth reporting.
  virtual bool Screen(uint64_t /*weight*/, ListItems /*list_items*/) {
    return true;
  }
};

// How much of a branch has an item.
struct ItemUse {
  uint32_t item;
  uint32_t links;
  uint64_t weight;
};

// One thread's memory. Only the arena is held while children run.
struct Workspace {
  Workspace(size_t node_count, size_t item_count)
      : splitter(node_count),
        reducer(node_count),
        uses(Filled<ItemUse>(item_count)),
        numbers(Filled<uint32_t>(item_count)) {}

  Arena arena;
  Splitter splitter;
  Reducer reducer;
  std::vector<ItemUse> uses;      // By item; all zero between uses.
  std::vector<uint32_t> numbers;  // By item: its number in the next branch.
};

// Rarest first: a branch then has either few links or few open items.
inline bool ComesFirst(const ItemUse& a, const ItemUse& b) {
  return a.links != b.links ? a.links < b.links : a.item < b.item;
}

class Search {
 public:
  Search(size_t node_count, size_t item_count, const Goal& goal,
         SearchContext& context, Reporter& reporter)
      : node_count_(node_count),
        item_count_(item_count),
        goal_(goal),
        context_(context),
        reporter_(reporter) {}

  const Goal& goal() const { return goal_; }
  Workspace& workspace() { return workspaces_.Get(node_count_, item_count_); }

  // Calls `visit(i, child)` for each of the open items, which are in order.
  template <typename Visit>
  void ForEachItem(Branch& branch, std::span<const ItemUse> open, Visit visit) {
    context_.AddCandidates(branch.owned() ? open.size() : 0);
    // The commonest go first: their results are large, which fills a top early.
    const size_t last = open.size() - 1;
    branch.Explore(
        open.size(),
        [&](size_t later) { return open[last - later].links * (later + 1); },
        [&](size_t later, Branch& child) {
          if (reporter_.Wants(Unmarked(open[last - later].weight))) {
            visit(last - later, child);
          }
        });
  }

  // Splits the selected links, and calls `grow(child, group)` for each group of
  // components that goes on together.
  template <typename L, typename Grow>
  void ForEachGroup(Branch& branch, Workspace& space, std::span<const L> links,
                    Selection selection, Grow grow) {
    const Components all =
        space.splitter.Split(links, selection, goal_.min_weight, space.arena);
    if (all.parts.empty() || all.weight < goal_.min_total_weight()) return;
    const auto visit = [&](Branch& child, const Components& group) {
      if (group.weight >= goal_.marks * kMark &&
          reporter_.Wants(Unmarked(group.weight))) {
        grow(child, group);
      }
    };
    if (goal_.together || all.parts.size() == 1) return visit(branch, all);
    branch.Explore(
        all.parts.size(),
        [&](size_t i) { return 16 * all.parts[i].links.size(); },
        [&](size_t i, Branch& child) { visit(child, all.Only(i)); });
  }

  // Reports a group that shares `item_count` items, if that makes a result.
  // `list_items(items)` puts them in a vector.
  template <typename L, typename List>
  void Offer(const Branch& branch, std::span<const L> links,
             const Components& group, size_t item_count, List list_items) {
    if (item_count < goal_.min_items ||
        group.parts.size() < goal_.min_components || !branch.owned() ||
        !reporter_.Screen(Unmarked(group.weight), list_items)) {
      return;
    }
    reporter_.Report([&](Finding& finding) {
      list_items(finding.items);
      MakeRoom(finding.components.values, group.links.size());
      MakeRoom(finding.components.starts, group.parts.size());
      for (const Component& part : group.parts) {
        for (const uint32_t place : part.links) {
          finding.components.values.push_back(links[place].origin);
        }
        finding.components.EndRow();
      }
    });
  }

 private:
  const size_t node_count_;
  const size_t item_count_;
  const Goal goal_;
  SearchContext& context_;
  Reporter& reporter_;
  WorkerLocal<Workspace> workspaces_;
};

}  // namespace lode::sharing

#endif  // LODE_CORE_SHARING_SEARCH_H_
