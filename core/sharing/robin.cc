#include "core/sharing/robin.h"

#include <algorithm>
#include <utility>
#include <vector>

#include <absl/container/flat_hash_set.h>

#include "base/afford.h"
#include "base/mutex.h"
#include "core/search/branch.h"
#include "core/search/parallel.h"
#include "core/sharing/coin.h"
#include "core/sharing/item_lists.h"
#include "core/sharing/prefix_tree.h"

namespace lode {
namespace sharing {
namespace {

using Itemset = std::vector<ItemId>;

// Whether `itemset` is new.
bool InsertItemset(absl::flat_hash_set<Itemset>& table,
                   const Itemset& itemset) {
  MakeRoomInTable(table);
  return table.insert(itemset).second;
}

// Every large ISS, sorted by items. Each shard needs them all.
std::vector<Iss> MakeIssTable(const Graph& graph, const IssOptions& options,
                              SearchContext& context) {
  Mutex mutex;
  std::vector<Iss> table;
  const Sink<Iss> keep = [&](const Iss& iss) {
    const MutexLock lock(mutex);
    Afford(iss.bytes());
    Append(table, iss);
  };
  SearchContext whole({}, &context);
  Collector<Iss> found(whole, keep);
  Branch root(whole);
  FindIssByCoin(graph, options, root, whole, found);
  if (context.stopped()) return {};
  std::ranges::sort(table, {}, &Iss::items);
  return table;
}

class Robin {
 public:
  Robin(const Graph& graph, const IssSetsOptions& options,
        SearchContext& context, Collector<IssSet>& results)
      : graph_(graph),
        options_(options),
        context_(context),
        results_(results),
        table_(MakeIssTable(graph, options.subgraphs, context)),
        tree_(table_) {}

  void Run() {
    for (const Iss& iss : table_) {
      if (InsertItemset(met_, iss.items)) Append(explicit_, iss.items);
    }
    holders_ = Rows<uint32_t>::Group(graph_.item_count(), [&](auto add) {
      for (uint32_t i = 0; i < explicit_.size(); ++i) {
        for (const ItemId item : explicit_[i]) add(item, i);
      }
    });
    Afford(holders_.values.size() * sizeof(ItemId) +
           2 * explicit_.size() * sizeof(Itemset));  // For the first round.
    // The rounds to come are unknown, so each gets half the progress left.
    uint64_t share = SearchContext::kAllWork;
    for (std::vector<Itemset> round = explicit_;
         !round.empty() && !context_.stopped();) {
      share /= 2;
      ParallelFor(round.size(), [&](size_t i) {
        if (context_.stopped()) return;
        Scratch& scratch =
            scratch_.Get(graph_.vertex_count(), explicit_.size());
        Report(round[i], scratch);
        IntersectWithExplicit(round[i], scratch);
        context_.AddProgress(share / round.size());
      });
      const MutexLock lock(mutex_);
      round = std::exchange(next_round_, {});
    }
  }

 private:
  struct Scratch {
    Scratch(size_t vertex_count, size_t itemset_count)
        : taken(vertex_count), common(Filled<uint32_t>(itemset_count)) {}

    std::vector<bool> taken;       // By vertex; all false between uses.
    std::vector<uint32_t> common;  // By explicit itemset; likewise zero.
  };

  void Report(const Itemset& itemset, Scratch& scratch) {
    uint64_t key = 0;
    for (const ItemId item : itemset) key = MixKey(key, item);
    if (!context_.options().shard.Owns(key)) return;
    context_.AddCandidates(1);

    std::vector<uint32_t> places;
    tree_.FindSupersets(itemset, places);
    if (places.size() < options_.min_subgraphs) return;
    // Each of them lies within a largest one, and those are disjoint.
    std::ranges::sort(places, std::greater(), [&](uint32_t place) {
      return table_[place].vertices.size();
    });
    std::vector<uint32_t> members;
    for (const uint32_t place : places) {
      if (scratch.taken[table_[place].vertices.front()]) continue;
      for (const VertexId v : table_[place].vertices) scratch.taken[v] = true;
      Append(members, place);
    }
    for (const uint32_t place : members) {
      for (const VertexId v : table_[place].vertices) scratch.taken[v] = false;
    }
    if (members.size() < options_.min_subgraphs) return;

    results_.Add([&] {
      IssSet set = {.items = itemset, .subgraphs = {}};
      for (const uint32_t place : members) {
        Afford(table_[place].bytes());
        Append(set.subgraphs, table_[place]);
      }
      set.SortSubgraphs();
      return set;
    });
  }

  // Puts each large intersection that is new into the next round.
  void IntersectWithExplicit(const Itemset& itemset, Scratch& scratch) {
    const uint32_t min_items = options_.subgraphs.min_items;
    if (itemset.size() == min_items) return;
    std::vector<uint32_t> touched;
    for (const ItemId item : itemset) {
      for (const uint32_t other : holders_[item]) {
        if (scratch.common[other]++ == 0) Append(touched, other);
      }
    }
    absl::flat_hash_set<Itemset> found;
    Itemset common;
    for (const uint32_t other : touched) {
      const uint32_t count = std::exchange(scratch.common[other], 0);
      // One that is the whole of either itemset has been met.
      if (count < min_items || count == itemset.size() ||
          count == explicit_[other].size()) {
        continue;
      }
      common = itemset;
      KeepCommon(common, explicit_[other]);
      InsertItemset(found, common);
    }
    const MutexLock lock(mutex_);
    for (const Itemset& each : found) {
      if (InsertItemset(met_, each)) Append(next_round_, each);
    }
  }

  const Graph& graph_;
  const IssSetsOptions options_;
  SearchContext& context_;
  Collector<IssSet>& results_;
  const std::vector<Iss> table_;
  const PrefixTree tree_;
  std::vector<Itemset> explicit_;
  Rows<uint32_t> holders_;  // By item: the explicit itemsets that have it.
  WorkerLocal<Scratch> scratch_;

  Mutex mutex_;
  absl::flat_hash_set<Itemset> met_;  // Under mutex_ while a round runs.
  std::vector<Itemset> next_round_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace
}  // namespace sharing

void FindIssSetsByRobin(const Graph& graph, const IssSetsOptions& options,
                        SearchContext& context, Collector<IssSet>& results) {
  sharing::Robin(graph, options, context, results).Run();
}

}  // namespace lode
