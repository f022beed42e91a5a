#include "core/sharing/closure.h"

#include <algorithm>
#include <vector>

#include "base/afford.h"
#include "core/search/branch.h"
#include "core/search/parallel.h"
#include "core/sharing/item_lists.h"
#include "core/sharing/list_search.h"
#include "core/sharing/root_links.h"
#include "core/sharing/search.h"

namespace lode {
namespace sharing {
namespace {

// Turns links back into the graph's vertices and edges. For one thread.
class Unfolder {
 public:
  explicit Unfolder(const Graph& graph)
      : graph_(graph), seen_(Filled<uint8_t>(graph.vertex_count())) {}

  const Iss& MakeIss(Describe describe) {
    const Finding& finding = Fill(describe);
    iss_.items = finding.items;
    Unfold(finding.components[0], iss_);
    return iss_;
  }

  const IssSet& MakeIssSet(Describe describe) {
    const Finding& finding = Fill(describe);
    set_.items = finding.items;
    Afford(finding.components.size() * sizeof(Iss));
    set_.subgraphs.resize(finding.components.size());
    for (size_t i = 0; i < set_.subgraphs.size(); ++i) {
      Unfold(finding.components[i], set_.subgraphs[i]);
      FindOwnItems(set_.items.size(), set_.subgraphs[i]);
    }
    set_.SortSubgraphs();
    return set_;
  }

 private:
  const Finding& Fill(Describe describe) {
    finding_.items.clear();
    finding_.components.Clear();
    describe(finding_);
    std::ranges::sort(finding_.items);
    return finding_;
  }

  void Unfold(std::span<const Origin* const> origins, Iss& iss) {
    iss.vertices.clear();
    iss.edge_count = 0;
    MakeRoom(pending_, origins.size());
    pending_.assign(origins.begin(), origins.end());
    while (!pending_.empty()) {
      const Origin* origin = pending_.back();
      pending_.pop_back();
      for (; !origin->is_leaf(); origin = origin->left) {
        Append(pending_, origin->right);
      }
      if (origin->u != origin->v) ++iss.edge_count;
      for (const VertexId v : {origin->u, origin->v}) {
        if (seen_[v] == 0) Append(iss.vertices, v);
        seen_[v] = 1;
      }
    }
    for (const VertexId v : iss.vertices) seen_[v] = 0;
    std::ranges::sort(iss.vertices);
  }

  // The search dropped items too rare for a whole set, so they are looked up.
  void FindOwnItems(size_t known_count, Iss& iss) const {
    const std::span<const ItemId> first = graph_.items(iss.vertices.front());
    Afford(first.size_bytes());
    iss.items.assign(first.begin(), first.end());
    for (const VertexId v : std::span(iss.vertices).subspan(1)) {
      if (iss.items.size() == known_count) break;
      KeepCommon(iss.items, graph_.items(v));
    }
  }

  const Graph& graph_;
  std::vector<uint8_t> seen_;  // All zero between calls.
  std::vector<const Origin*> pending_;
  Finding finding_;
  Iss iss_;
  IssSet set_;
};

template <typename Result>
class CollectingReporter final : public Reporter {
 public:
  using Make = const Result& (Unfolder::*)(Describe);

  CollectingReporter(const Graph& graph, Collector<Result>& results, Make make)
      : graph_(graph), results_(results), make_(make) {}

  bool Wants(uint64_t weight) const override {
    return results_.Wants(static_cast<double>(weight));
  }

  void Report(Describe describe) override {
    results_.Add([&]() -> const Result& {
      return (unfolders_.Get(graph_).*make_)(describe);
    });
  }

 private:
  const Graph& graph_;
  Collector<Result>& results_;
  Make make_;
  WorkerLocal<Unfolder> unfolders_;
};

void Run(const Graph& graph, const IssOptions& options, bool together,
         uint32_t min_components, SearchContext& context, Reporter& reporter) {
  // To admit single vertices, each vertex gets a loop, which weighs one.
  const RootLinks root =
      MakeRootLinks(graph, options.min_items, options.min_edges == 0, context);
  if (context.stopped()) return;
  const Goal goal = {.min_items = options.min_items,
                     .min_weight = std::max(options.min_edges, 1U),
                     .min_components = min_components,
                     .together = together};
  Search search(root.node_count, graph.item_count(), goal, context, reporter);
  Branch branch(context);
  SearchFromRoot(search, branch, root.links, graph.item_count());
}

}  // namespace
}  // namespace sharing

void FindIssByClosure(const Graph& graph, const IssOptions& options,
                      SearchContext& context, Collector<Iss>& results) {
  sharing::CollectingReporter<Iss> reporter(graph, results,
                                            &sharing::Unfolder::MakeIss);
  sharing::Run(graph, options, /*together=*/false, 1, context, reporter);
}

void FindIssSetsByClosure(const Graph& graph, const IssSetsOptions& options,
                          SearchContext& context, Collector<IssSet>& results) {
  sharing::CollectingReporter<IssSet> reporter(graph, results,
                                               &sharing::Unfolder::MakeIssSet);
  sharing::Run(graph, options.subgraphs, /*together=*/true,
               options.min_subgraphs, context, reporter);
}

}  // namespace lode
