#include "core/subgraph/collection/walk.h"

#include <algorithm>
#include <bit>
#include <deque>
#include <optional>
#include <vector>

#include "base/afford.h"
#include "core/pattern/focus.h"
#include "core/pattern/matcher.h"
#include "core/pattern/min_code.h"
#include "core/pattern/rings.h"
#include "core/search/branch.h"
#include "core/search/parallel.h"
#include "core/subgraph/collection/candidates.h"
#include "core/subgraph/collection/covering.h"
#include "core/subgraph/collection/node.h"

namespace lode::subgraph {
namespace {

constexpr uint64_t kCostOfPattern = 256;  // Besides that of its occurrences.

// One thread's memory. Only its nodes are held while children run.
struct Workspace {
  Workspace(const CollectionWalk& walk, const SmallGraphs& small)
      : nodes(walk.memory.nodes.Get()),
        arena(walk.memory.arenas.Get()),
        tester(walk.context),
        matcher(walk.graph, walk.context),
        maker(walk.graph, walk.options),
        filler(small, walk.context, arena, maker.inheritance(),
               walk.needs_closed_only),
        rings(walk.graph, walk.options.max_ring_size),
        focus(walk.graph, walk.options, walk.context) {
    if (walk.needs_closed_only)
      covering.emplace(walk.graph, walk.options, matcher);
    if (!walk.sightings.empty()) outlook.emplace(walk.graph, walk.options);
  }

  // Takes a node from the stack for as long as it lives.
  struct Lease {
    explicit Lease(Workspace& owner)
        : scope(owner.arena),
          depth(owner.depth),
          node(depth < owner.nodes.size() ? owner.nodes[depth]
                                          : owner.nodes.emplace_back()) {
      ++depth;
    }
    ~Lease() { --depth; }

    Arena::Scope scope;
    size_t& depth;
    Node& node;
  };

  std::deque<Node>& nodes;
  Arena& arena;
  size_t depth = 0;
  CodeTester tester;
  Matcher matcher;
  CandidateMaker maker;
  Occurrences::Filler filler;
  RingCheck rings;
  FocusCheck focus;
  std::optional<CoverCheck> covering;
  std::optional<Outlook> outlook;
  std::vector<uint32_t> graphs;
  std::vector<uint32_t> ring_ends;
};

class CollectionSearch {
 public:
  CollectionSearch(const CollectionWalk& walk, CollectionVisitor& visitor)
      : walk_(walk),
        graph_(walk.graph),
        options_(walk.options),
        context_(walk.context),
        visitor_(visitor),
        small_(graph_, context_) {
    if (walk.needs_closed_only && walk.memory.is_chain.empty())
      walk.memory.is_chain = FindChainVertices(graph_.source, context_);
  }

  void Run() {
    if (context_.stopped()) return;
    // The first label is one of the focus's, so each result's code starts
    // there.
    const uint32_t roots = options_.containing.empty()
                               ? graph_.label_count()
                               : std::min(graph_.label_count(), 1U);
    Branch(context_).Explore(
        roots,
        [&](size_t) { return graph_.arcs.values.size() + kCostOfPattern; },
        [&](size_t label, Branch& branch) { VisitRoot(branch, label); });
  }

 private:
  void VisitRoot(Branch& branch, uint32_t label) {
    if (!visitor_.Wants(graph_.label_supports[label])) return;
    Workspace& space = spaces_.Get(walk_, small_);
    const Workspace::Lease lease(space);
    Node& node = lease.node;
    node.pattern = {{label}, {}};
    node.support = graph_.label_supports[label];
    node.first_type = graph_.first_types[label];
    node.parent = nullptr;
    node.list.unlisted().clear();
    node.open_edges.clear();
    node.has_focus = space.focus.HasAll(node.pattern);
    node.lasting_gain.reset();
    space.maker.MakeForRoot(node);
    node.list.FillWithVertices(label, space.filler);
    Finish(branch, node, space);
  }

  void VisitChild(Branch& branch, const Node& parent, uint32_t place) {
    const Candidate& taken = parent.list.candidates()[place];
    if (!visitor_.Wants(taken.support + parent.list.unlisted().size())) return;
    Workspace& space = spaces_.Get(walk_, small_);
    const Workspace::Lease lease(space);
    Node& node = lease.node;
    node.pattern = parent.pattern;
    node.pattern.Grow(taken.growth);
    Afford();
    if (branch.owned() && branch.has_all()) context_.AddCandidates(1);
    if (!space.tester.IsLeast(node.pattern)) return;

    node.parent = &parent;
    node.place = place;
    node.first_type =
        parent.pattern.edges.empty() ? taken.type : parent.first_type;
    const bool grows = space.maker.MakeForChild(node, space.tester);
    node.lasting_gain = parent.lasting_gain
                            ? parent.lasting_gain
                            : LeftBehind(node, space.maker.inheritance());
    if (LeavesNothingClosed(node.lasting_gain)) return;
    node.open_edges = parent.open_edges;
    if (options_.whole_rings && !MayCloseRings(node, space)) return;
    if (!SearchUnlisted(parent.list.unlisted(), taken.support, node,
                        space.matcher))
      return;
    node.searched = node.list.unlisted().size();
    node.support = taken.support + node.searched;
    if (!IsWantedWithin(node, space)) return;
    node.has_focus = parent.has_focus || space.focus.HasAll(node.pattern);
    if (grows) node.list.FillFrom(parent.list, place, space.filler);
    Finish(branch, node, space);
  }

  // The commonest case of CoverCheck::FindLastingGain(), known before the node
  // has a list: an edge that each of its occurrences has, that it does not
  // inherit, and that no way round a cycle leads to. A directed chord may still
  // be taken together with its opposite.
  std::optional<Gain> LeftBehind(const Node& node,
                                 const Inheritance& inheritance) const {
    const Node& parent = *node.parent;
    if (parent.companions.empty() ||
        !options_.HasRoom(node.pattern, /*new_vertex=*/true))
      return {};
    for (uint64_t rest = parent.companions[node.place]; rest != 0;
         rest &= rest - 1) {
      const auto place = static_cast<uint32_t>(std::countr_zero(rest));
      const PatternEdge& edge = parent.list.candidates()[place].growth.edge;
      if (place != node.place &&
          inheritance.fates[place][Inheritance::kApart] == 0 &&
          (edge.is_forward() ||
           (inheritance.fates[place][Inheritance::kMeeting] == 0 &&
            !graph_.is_directed)) &&
          !graph_.IsRingLabel(edge.label)) {
        return Gain{1, edge.is_forward() ? 1U : 0U};
      }
    }
    return {};
  }

  // At a limit of size, a descendant has no room for it.
  bool LeavesNothingClosed(const std::optional<Gain>& lasting) const {
    return lasting && options_.max_edges == PatternOptions::kNoLimit &&
           (options_.max_vertices == PatternOptions::kNoLimit ||
            lasting->vertices == 0);
  }

  // Each edge that a descendant has at one of the node's vertices comes from
  // one of the node's candidates.
  bool MayCloseRings(Node& node, Workspace& space) const {
    space.ring_ends.clear();
    for (const Candidate& candidate :
         node.list.candidates() | std::views::drop(1)) {
      const PatternEdge& edge = candidate.growth.edge;
      if (!graph_.IsRingLabel(edge.label)) continue;
      space.ring_ends.push_back(edge.from);
      if (!edge.is_forward()) space.ring_ends.push_back(edge.to);
    }
    return space.rings.MayClose(node.pattern, space.ring_ends, node.open_edges);
  }

  // Keeps those of `graphs` that hold the node's pattern. False if it is rare.
  bool SearchUnlisted(std::span<const uint32_t> graphs, uint64_t listed_support,
                      Node& node, Matcher& matcher) const {
    node.list.unlisted().clear();
    if (!graphs.empty()) matcher.SetPattern(node.pattern);
    uint64_t most = listed_support + graphs.size();
    for (const uint32_t graph : graphs) {
      if (matcher.FindIn(graph) == Matcher::Outcome::kFound) {
        Append(node.list.unlisted(), graph);
      } else if (--most < graph_.min_support) {
        return false;
      }
    }
    return true;
  }

  bool IsWantedWithin(const Node& node, Workspace& space) const {
    space.graphs.clear();
    return visitor_.WantsWithin([&]() -> std::span<const uint32_t> {
      if (space.graphs.empty()) ListGraphs(node, space.graphs);
      return space.graphs;
    });
  }

  void ListGraphs(const Node& node, std::vector<uint32_t>& graphs) const {
    MakeRoom(graphs, node.support);
    if (node.parent == nullptr) {
      for (const uint32_t v : graph_.holders[node.pattern.labels[0]]) {
        if (graphs.empty() || graphs.back() != graph_.graphs[v])
          graphs.push_back(graph_.graphs[v]);
      }
      return;
    }
    node.parent->list.ListGraphs(node.place, graphs);
    std::copy_n(node.list.unlisted().begin(), node.searched,
                std::back_inserter(graphs));
  }

  // Whether the lists at hand already show a larger pattern with that support.
  bool IsSeenCovered(const Node& node, uint64_t support) const {
    const std::optional<Gain>& gain = node.lasting_gain;
    if (gain && EdgeCount(node.pattern) + gain->edges <= options_.max_edges &&
        node.pattern.size() + gain->vertices <= options_.max_vertices) {
      return true;
    }
    return std::ranges::any_of(
        node.list.candidates(), [&](const Candidate& candidate) {
          return candidate.support >= support &&
                 !graph_.IsRingLabel(candidate.growth.edge.label);
        });
  }

  void Offer(const Node& node, Workspace& space) {
    space.graphs.clear();
    const auto graphs = [&]() -> std::span<const uint32_t> {
      if (space.graphs.empty()) ListGraphs(node, space.graphs);
      return space.graphs;
    };
    const auto is_covered = [&](uint64_t support) {
      if (IsSeenCovered(node, support)) return true;
      CoverCheck& check = space.covering.value();
      return node.parent == nullptr
                 ? check.IsCovered(node.pattern, graphs(), support)
                 : check.IsCovered(node, support);
    };
    const auto locate = [&](std::vector<uint32_t>& located) {
      space.matcher.SetPattern(node.pattern);
      MakeRoom(located, size_t{node.support} * node.pattern.size());
      graphs();
      std::ranges::sort(space.graphs);
      for (const uint32_t graph : space.graphs) {
        space.matcher.FindIn(graph);
        const std::span<const uint32_t> images = space.matcher.images();
        located.insert(located.end(), images.begin(), images.end());
      }
    };
    visitor_.Visit({node.pattern, node.support, graphs, is_covered, locate});
  }

  bool MayHaveResultsBelow(Node& node, Workspace& space) const {
    if (!node.has_focus && space.outlook &&
        !std::ranges::all_of(walk_.sightings, [&](const Sightings& part) {
          return space.outlook->MayContain(node, part);
        })) {
      return false;
    }
    node.companions.clear();
    if (!space.covering || node.lasting_gain || !node.list.unlisted().empty())
      return true;
    node.lasting_gain = space.covering->FindLastingGain(node);
    if (!node.lasting_gain)
      space.covering->FindCompanions(node, walk_.memory.is_chain);
    return !LeavesNothingClosed(node.lasting_gain);
  }

  void Finish(Branch& branch, Node& node, Workspace& space) {
    if (branch.owned() && node.has_focus && node.open_edges.empty())
      Offer(node, space);
    space.maker.ChooseChildren(node);
    if (node.children.empty() || context_.stopped() ||
        !MayHaveResultsBelow(node, space))
      return;
    // A child inherits the candidates before its own, and so has the more
    // descendants the later it comes.
    const uint64_t cost =
        kCostOfPattern * (1 + node.list.unlisted().size()) + node.list.size();
    branch.Explore(
        node.children.size(),
        [&](size_t i) {
          const uint64_t rank = std::min<size_t>(i + 1, 16);
          return cost * rank * rank;
        },
        [&](size_t i, Branch& child) {
          VisitChild(child, node, node.children[i]);
        });
  }

  const CollectionWalk& walk_;
  const RankedGraph& graph_;
  const PatternOptions& options_;
  SearchContext& context_;
  CollectionVisitor& visitor_;
  const SmallGraphs small_;
  WorkerLocal<Workspace> spaces_;
};

}  // namespace

void WalkCollection(const CollectionWalk& walk, CollectionVisitor& visitor) {
  CollectionSearch(walk, visitor).Run();
}

}  // namespace lode::subgraph
