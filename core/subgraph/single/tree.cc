#include "core/subgraph/single/tree.h"

#include <algorithm>
#include <utility>

#include "base/afford.h"
#include "core/pattern/growths.h"
#include "core/subgraph/single/openings.h"
#include "core/subgraph/single/working_domains.h"

namespace lode::subgraph {

size_t PatternTree::Node::bytes() const {
  constexpr size_t kAllocatorBytes = 128;
  return sizeof(Node) + kAllocatorBytes + domains.bytes() + own_hull.bytes() +
         2 * sizeof(PatternEdge) * pattern.edges.size() +
         sizeof(Child) * children.capacity();
}

// Each size to come makes a branch some times larger.
uint64_t PatternTree::CostOf(const Pattern& parent, bool is_forward,
                             uint32_t bound) const {
  const auto room = std::min<uint64_t>(
      {options_.max_edges - parent.edges.size(),
       options_.max_vertices - parent.size() + (is_forward ? 0 : 1), 4});
  return (16 + 4 * uint64_t{bound}) << (2 * room);
}

std::unique_ptr<PatternTree::Node> PatternTree::Top() {
  if (is_focused()) {
    focus_roots_ = Space().focus.Roots([&](const Pattern& code) {
      Domains all(graph_, code);
      counter().SetPattern(code);
      return counter().Count(all, graph_.min_support, graph_.min_support) > 0;
    });
  }
  auto top = std::make_unique<Node>();
  const size_t count =
      is_focused() ? focus_roots_.size() : graph_.label_count();
  for (uint32_t i = 0; i < count; ++i) {
    const uint64_t types = is_focused() ? 1 : graph_.TypesFrom(i).size();
    const uint64_t vertices = is_focused() ? 0 : graph_.holders[i].size();
    Append(top->children,
           {{.to_label = i},
            (4096 + 64 * vertices) * std::min<uint64_t>(types, 4096)});
  }
  return top;
}

std::unique_ptr<PatternTree::Node> PatternTree::MakeRoot(uint32_t number) {
  auto node = std::make_unique<Node>();
  node->pattern = is_focused() ? focus_roots_[number] : Pattern{{number}};
  WorkingDomains& working = counter().working();
  working.Load(node->pattern, Domains(graph_, node->pattern));
  working.DoubtAll();
  if (!working.MakeConsistent(graph_.min_support)) return nullptr;
  node->own_hull = working.Pack();
  if (!exact_support_) {
    node->support = graph_.min_support;
  } else if (node->pattern.edges.empty()) {
    node->support = working.set(0).count;
  } else {
    node->support = counter().Count(1, ImageCounter::kAllImages);
  }
  node->domains = working.Pack();
  if (context_.stopped() || !visitor_.Narrow(*node, counter())) return nullptr;
  ListChildren(*node, Bounds::None());
  return node;
}

std::unique_ptr<PatternTree::Node> PatternTree::Make(const Node& parent,
                                                     const Growth& growth,
                                                     bool is_reported) {
  if (parent.pattern.size() == 0) return MakeRoot(growth.to_label);
  Workspace& space = Space();
  Pattern& candidate = space.candidate = parent.pattern;
  candidate.Grow(growth);
  if (is_focused() ? !space.focus.IsParent(parent.pattern, candidate)
                   : !space.tester.IsLeast(candidate))
    return nullptr;
  const std::span<const uint32_t> orbits =
      is_focused() ? space.focus.Orbits() : space.tester.Orbits();

  const uint64_t least = visitor_.LeastSupport();
  if (parent.support < least) return nullptr;
  const bool is_exact = exact_support_ && is_reported;
  WorkingDomains& working = space.counter.working();
  working.LoadGrown(candidate, orbits, parent.domains, growth.edge);
  const uint32_t support =
      space.counter.Count(least, is_exact ? parent.support : least);
  const bool grows = options_.HasRoom(candidate, /*new_vertex=*/false);
  if (support == 0 || (grows && !working.MakeConsistent(least))) return nullptr;

  auto node = std::make_unique<Node>();
  node->pattern = candidate;
  node->domains = working.Pack();
  node->support = is_exact ? support : parent.support;
  node->is_crowded = parent.is_crowded;
  if (!grows)
    return visitor_.Narrow(*node, space.counter) ? std::move(node) : nullptr;

  if (working.is_plain()) {
    node->hull = &node->domains;
  } else if (is_focused() || options_.HasRoom(candidate, /*new_vertex=*/true)) {
    working.LoadGrown(candidate, orbits, *parent.hull, growth.edge);
    if (!working.MakeConsistent(graph_.min_support)) return nullptr;
    node->own_hull = working.Pack();
  } else {
    node->hull = parent.hull;
  }
  ListChildren(*node, is_focused() ? Bounds()
                                   : space.tester.BoundsBy(options_.extension));
  // Last, as this thread may take on other nodes meanwhile.
  return visitor_.Narrow(*node, space.counter) ? std::move(node) : nullptr;
}

void PatternTree::ListChildren(Node& node, const Bounds& bounds) {
  Openings openings(graph_, node.pattern, *node.hull, graph_.min_support);
  const auto types_at = [&](uint32_t u) { return openings.TypesAt(u); };
  std::vector<Growth> growths =
      is_focused()
          ? AllGrowths(graph_, node.pattern, options_, types_at)
          : RightmostGrowths(graph_, node.pattern, bounds, options_, types_at);
  if (is_focused()) Space().focus.DropRepeats(node.pattern, growths);
  for (const Growth& growth : growths) {
    const uint32_t bound = openings.Bound(growth);
    if (bound < graph_.min_support) continue;
    Append(node.children,
           {growth, CostOf(node.pattern, growth.edge.is_forward(), bound)});
  }
}

}  // namespace lode::subgraph
