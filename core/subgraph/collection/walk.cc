#include "core/subgraph/collection/walk.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>
#include <vector>

#include "base/afford.h"
#include "core/pattern/matcher.h"
#include "core/pattern/min_code.h"
#include "core/search/branch.h"
#include "core/search/parallel.h"
#include "core/subgraph/collection/covering.h"
#include "core/subgraph/collection/leg_list.h"

namespace lode::subgraph {
namespace {

struct Node {
  Pattern pattern;
  uint32_t first_type = 0;  // No edge's type may come before it.
  LegList list;
  std::vector<uint32_t> children;  // Places among the candidates.
  std::vector<uint64_t> costs;     // Beside `children`.
};

// One thread's memory. Only its nodes are held while children run.
struct Workspace {
  Workspace(const RankedGraph& graph, const PatternOptions& options,
            const SearchContext& context)
      : tester(context),
        matcher(graph, context),
        covering(graph, options, matcher) {}

  // Takes a node from the stack for as long as it lives.
  struct Lease {
    explicit Lease(Workspace& owner)
        : depth(owner.depth),
          node(depth < owner.nodes.size() ? owner.nodes[depth]
                                          : owner.nodes.emplace_back()) {
      ++depth;
    }
    ~Lease() { --depth; }

    size_t& depth;
    Node& node;
  };

  std::deque<Node> nodes;
  size_t depth = 0;
  CodeTester tester;
  Matcher matcher;
  CoverCheck covering;
  Inheritance inheritance;
  LegList::Scratch scratch;
  std::vector<uint32_t> graphs;
  // By vertex: the forward candidates before it that may be frequent.
  std::vector<uint32_t> open_before;
};

class CollectionSearch {
 public:
  CollectionSearch(const RankedGraph& graph, const PatternOptions& options,
                   SearchContext& context, CollectionVisitor& visitor)
      : graph_(graph),
        options_(options),
        context_(context),
        visitor_(visitor) {}

  void Run() {
    Branch(context_).Explore(
        graph_.label_count(),
        [&](size_t label) {
          // A rare label has all the patterns with it, a common one few.
          return static_cast<uint64_t>(65536 *
                                       std::sqrt(graph_.label_supports[label]));
        },
        [&](size_t label, Branch& branch) { VisitVertex(branch, label); });
  }

 private:
  void VisitVertex(Branch& branch, uint32_t label) {
    const uint32_t support = graph_.label_supports[label];
    if (!visitor_.Wants(support)) return;
    Workspace& space = spaces_.Get(graph_, options_, context_);
    const Workspace::Lease lease(space);
    Node& node = lease.node;
    node.pattern = {{label}, {}};
    node.first_type = graph_.first_types[label];
    node.list.unlisted.clear();
    node.list.candidates.assign(1, {});

    AddArrivals(node, Bounds::None(), space.inheritance);
    node.list.FillWithVertices(
        label, {graph_, context_, space.inheritance, space.scratch});
    Finish(branch, node, support, space, [&](std::vector<uint32_t>& graphs) {
      for (const uint32_t v : graph_.holders[label]) {
        if (graphs.empty() || graphs.back() != graph_.graphs[v])
          Append(graphs, graph_.graphs[v]);
      }
    });
  }

  void VisitChild(Branch& branch, const Node& parent, uint32_t place) {
    const Candidate& taken = parent.list.candidates[place];
    if (!visitor_.Wants(taken.support + parent.list.unlisted.size())) return;
    Workspace& space = spaces_.Get(graph_, options_, context_);
    const Workspace::Lease lease(space);
    Node& node = lease.node;
    node.pattern = parent.pattern;
    node.pattern.Grow(taken.growth);
    Afford();
    if (branch.owned()) context_.AddCandidates(1);
    if (!space.tester.IsLeast(node.pattern)) return;
    if (!SearchUnlisted(parent.list.unlisted, taken.support, node,
                        space.matcher))
      return;
    const size_t searched = node.list.unlisted.size();

    node.first_type =
        parent.pattern.edges.empty() ? taken.type : parent.first_type;
    if (MakeCandidates(parent, taken, node, space)) {
      node.list.FillFrom(parent.list, place,
                         {graph_, context_, space.inheritance, space.scratch});
    }
    Finish(branch, node, taken.support + searched, space,
           [&](std::vector<uint32_t>& graphs) {
             parent.list.ListGraphs(place, graphs);
             graphs.insert(graphs.end(), node.list.unlisted.begin(),
                           node.list.unlisted.begin() + searched);
             std::ranges::sort(graphs);
           });
  }

  // Keeps those of `graphs` that hold the node's pattern. False if it is rare.
  bool SearchUnlisted(std::span<const uint32_t> graphs, uint64_t listed_support,
                      Node& node, Matcher& matcher) const {
    node.list.unlisted.clear();
    if (!graphs.empty()) matcher.SetPattern(node.pattern);
    uint64_t most = listed_support + graphs.size();
    for (const uint32_t graph : graphs) {
      if (matcher.FindIn(graph) == Matcher::Outcome::kFound) {
        node.list.unlisted.push_back(graph);
      } else if (--most < graph_.min_support) {
        return false;
      }
    }
    return true;
  }

  bool MayBeFrequent(const LegList& list, const Candidate& candidate) const {
    return candidate.support + list.unlisted.size() >= graph_.min_support;
  }

  static uint32_t Add(Node& node, const Growth& growth, uint32_t type,
                      bool is_tried) {
    node.list.candidates.push_back({growth, type, is_tried, 0, ~uint32_t{0}});
    return node.list.candidates.size() - 1;
  }

  // These two give 0 if no descendant can have that edge.
  static uint32_t AddBackward(Node& node, const Growth& growth,
                              const Bounds& bounds) {
    return bounds.Allows(node.pattern, growth) ? Add(node, growth, 0, true) : 0;
  }

  uint32_t AddForward(Node& node, uint32_t from, uint32_t type,
                      const Bounds& bounds) const {
    const EdgeType& edge = graph_.types[type];
    const ForwardKey key = KeyOf(edge.label, edge.to);
    if (key < bounds.lasting[from] ||
        !options_.HasRoom(node.pattern, /*new_vertex=*/true))
      return 0;
    return Add(node, {{from, node.pattern.size(), edge.label}, edge.to}, type,
               key >= bounds.forward[from]);
  }

  void AddArrivals(Node& node, const Bounds& bounds,
                   Inheritance& inheritance) const {
    const uint32_t last = node.pattern.size() - 1;
    inheritance.first_type = graph_.first_types[node.pattern.labels[last]];
    inheritance.arrivals.clear();
    for (const uint32_t type : graph_.TypesFrom(node.pattern.labels[last])) {
      inheritance.arrivals.push_back(
          graph_.Earlier(type) < node.first_type
              ? 0
              : AddForward(node, last, type, bounds));
    }
  }

  // A pattern is no more frequent than its parts, so the node can grow, away
  // from its new vertex, only as its parent could. False if it has nothing to
  // try.
  bool MakeCandidates(const Node& parent, const Candidate& taken, Node& node,
                      Workspace& space) const {
    node.list.candidates.assign(1, {});
    if (!options_.HasRoom(node.pattern, /*new_vertex=*/false)) return false;
    const Bounds& bounds = space.tester.BoundsBy(options_.extension);
    const PatternEdge& step = taken.growth.edge;
    std::vector<Inheritance::Fate>& fates = space.inheritance.fates;
    fates.assign(parent.list.candidates.size(), {0, 0});
    for (size_t i = 1; i < fates.size(); ++i) {
      const Candidate& sibling = parent.list.candidates[i];
      const PatternEdge& edge = sibling.growth.edge;
      if (!MayBeFrequent(parent.list, sibling)) continue;
      if (!edge.is_forward()) {
        if (step.is_forward() || edge.to <= step.to) continue;
        fates[i][Inheritance::kMeeting] =
            AddBackward(node, sibling.growth, bounds);
      } else if (!step.is_forward() || edge.from < step.from ||
                 (edge.from == step.from && sibling.type >= taken.type)) {
        fates[i][Inheritance::kApart] =
            AddForward(node, edge.from, sibling.type, bounds);
        if (step.is_forward() && edge.from < step.from &&
            sibling.growth.to_label == taken.growth.to_label) {
          const Growth closing = {{step.to, edge.from, edge.label},
                                  node.pattern.labels[edge.from]};
          fates[i][Inheritance::kMeeting] = AddBackward(node, closing, bounds);
        }
      }
    }
    space.inheritance.arrivals.clear();
    if (step.is_forward()) AddArrivals(node, bounds, space.inheritance);
    return std::ranges::any_of(node.list.candidates, &Candidate::is_tried);
  }

  // `list_graphs(graphs)` appends those that hold the pattern.
  template <typename ListGraphs>
  void Offer(const Node& node, uint32_t support, Workspace& space,
             ListGraphs list_graphs) {
    space.graphs.clear();
    const auto graphs = [&]() -> std::span<const uint32_t> {
      if (space.graphs.empty()) list_graphs(space.graphs);
      return space.graphs;
    };
    const auto is_covered = [&](uint64_t covering) {
      return std::ranges::any_of(node.list.candidates,
                                 [&](const Candidate& candidate) {
                                   return candidate.support >= covering;
                                 }) ||
             space.covering.IsCovered(node.pattern, graphs(), covering);
    };
    const auto locate = [&](std::vector<uint32_t>& located) {
      space.matcher.SetPattern(node.pattern);
      MakeRoom(located, size_t{support} * node.pattern.size());
      for (const uint32_t graph : graphs()) {
        space.matcher.FindIn(graph);
        const std::span<const uint32_t> images = space.matcher.images();
        located.insert(located.end(), images.begin(), images.end());
      }
    };
    visitor_.Visit({node.pattern, support, graphs, is_covered, locate});
  }

  // A subtree grows with the support that the child keeps, with the edges that
  // it inherits, and with those of its new vertex. Most patterns lie below the
  // children that make the rightmost path longer.
  uint64_t CostOf(const Node& node, uint32_t support, const Candidate& child,
                  std::span<const uint32_t> open_before) const {
    const auto& [edge, to_label] = child.growth;
    const size_t unlisted = node.list.unlisted.size();
    const uint32_t inherited =
        open_before[edge.is_forward() ? edge.from : node.pattern.size()];
    const double ways =
        static_cast<double>((child.support + unlisted) * (1 + inherited)) /
        support;
    const double shape =
        !edge.is_forward() ? 2
                           : std::sqrt(1 + graph_.TypesFrom(to_label).size()) *
                                 (edge.from + 1 == node.pattern.size() ? 6 : 1);
    const auto legs =
        static_cast<double>(64 + node.list.leg_count() + 256 * unlisted);
    return static_cast<uint64_t>(legs * shape * ways * std::sqrt(ways));
  }

  template <typename ListGraphs>
  void Finish(Branch& branch, Node& node, uint32_t support, Workspace& space,
              ListGraphs list_graphs) {
    if (branch.owned()) Offer(node, support, space, list_graphs);
    const std::vector<Candidate>& candidates = node.list.candidates;
    node.children.clear();
    node.costs.clear();
    space.open_before.assign(node.pattern.size() + 1, 0);
    for (uint32_t place = 1; place < candidates.size(); ++place) {
      if (!MayBeFrequent(node.list, candidates[place])) continue;
      const PatternEdge& edge = candidates[place].growth.edge;
      if (edge.is_forward()) ++space.open_before[edge.from + 1];
      if (candidates[place].is_tried) node.children.push_back(place);
    }
    std::partial_sum(space.open_before.begin(), space.open_before.end(),
                     space.open_before.begin());
    for (const uint32_t place : node.children) {
      node.costs.push_back(
          CostOf(node, support, candidates[place], space.open_before));
    }
    branch.Explore(
        node.children.size(), [&](size_t i) { return node.costs[i]; },
        [&](size_t i, Branch& child) {
          VisitChild(child, node, node.children[i]);
        });
  }

  const RankedGraph& graph_;
  const PatternOptions& options_;
  SearchContext& context_;
  CollectionVisitor& visitor_;
  WorkerLocal<Workspace> spaces_;
};

}  // namespace

void WalkCollection(const RankedGraph& graph, const PatternOptions& options,
                    SearchContext& context, CollectionVisitor& visitor) {
  CollectionSearch(graph, options, context, visitor).Run();
}

}  // namespace lode::subgraph
