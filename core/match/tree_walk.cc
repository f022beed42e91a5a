#include "core/match/tree_walk.h"

#include <algorithm>
#include <span>
#include <utility>

#include "base/afford.h"
#include "core/pattern/embedder.h"

namespace lode::match {

TreeWalk::TreeWalk(const subgraph::RankedGraph& graph, const PatternTree& tree,
                   bool counts, const SearchContext& context)
    : graph_(graph),
      tree_(tree),
      counts_(counts),
      context_(context),
      is_used_(Filled<uint8_t>(graph.labels.size())),
      maps_(Filled<uint64_t>(tree.parents.size())),
      open_below_(Filled<uint32_t>(tree.parents.size())),
      symmetries_(Filled<uint64_t>(tree.parents.size())) {
  std::ranges::copy(tree.ends_below, open_below_.begin());
}

void TreeWalk::Search(uint32_t graph, std::vector<Copies>& found) {
  // Around a hub, backtracking can go through billions of ways to fail. The
  // matcher does not, so it takes over once it would be the cheaper.
  constexpr uint64_t kStepsForEach = 500;
  const auto vertices = graph_.source.vertices_of(graph);
  steps_left_ = counts_
                    ? ~uint64_t{0}
                    : kStepsForEach * (tree_.members.size() + vertices.size());
  for (const uint32_t vertex : vertices) {
    const uint32_t root = tree_.roots[graph_.labels[vertex]];
    if (root != PatternTree::kNone && open_below_[root] > 0)
      Place(root, vertex);
  }
  if (steps_left_ == 0) SearchOneByOne(graph);

  for (const uint32_t end : reached_) {
    // A connected pattern lies on one set of edges once for each symmetry.
    const uint64_t count = counts_ ? maps_[end] / SymmetriesOf(end) : 1;
    maps_[end] = 0;
    for (const uint32_t member : tree_.ending[end])
      Append(found, {tree_.members[member].number, count});
    for (uint32_t node = end; node != PatternTree::kNone &&
                              open_below_[node] != tree_.ends_below[node];
         node = tree_.parents[node]) {
      open_below_[node] = tree_.ends_below[node];
    }
  }
  reached_.clear();
}

void TreeWalk::Place(uint32_t node, uint32_t vertex) {
  images_.push_back(vertex);
  is_used_[vertex] = 1;
  Visit(node);
  is_used_[vertex] = 0;
  images_.pop_back();
}

void TreeWalk::Visit(uint32_t node) {
  constexpr uint64_t kStepsBetweenChecks = 4096;
  constexpr size_t kMostScanned = 8;
  if (steps_left_ % kStepsBetweenChecks == 0 && context_.stopped())
    steps_left_ = 0;
  if (steps_left_ == 0) return;
  --steps_left_;
  if (!tree_.ending[node].empty()) Reach(node);
  for (const PatternTree::Step& step : tree_.steps[node]) {
    if (open_below_[step.node] == 0) continue;
    std::span<const subgraph::Arc> arcs = graph_.arcs[images_[step.from]];
    if (arcs.size() > kMostScanned)
      arcs = graph_.ArcsOfType(images_[step.from], step.type);
    for (const subgraph::Arc& arc : arcs) {
      if (arc.type != step.type) continue;
      if (step.to == PatternTree::kNone) {
        if (is_used_[arc.target] == 0) Place(step.node, arc.target);
      } else if (arc.target == images_[step.to]) {
        Visit(step.node);
      }
      if (open_below_[step.node] == 0 || steps_left_ == 0) break;
    }
  }
}

void TreeWalk::Reach(uint32_t node) {
  if (maps_[node]++ > 0) return;
  Append(reached_, node);
  if (counts_) return;
  for (; node != PatternTree::kNone; node = tree_.parents[node])
    --open_below_[node];
}

void TreeWalk::SearchOneByOne(uint32_t graph) {
  subgraph::Matcher& matcher =
      matcher_ ? *matcher_ : matcher_.emplace(graph_, context_);
  for (size_t member = 0; member < tree_.members.size(); ++member) {
    if (context_.stopped()) return;
    if (maps_[tree_.ends[member]] > 0) continue;
    matcher.SetPattern(tree_.members[member].pattern);
    if (matcher.FindIn(graph) == subgraph::Matcher::Outcome::kFound)
      Reach(tree_.ends[member]);
  }
}

// No more than the maps that have just been gone through.
uint64_t TreeWalk::SymmetriesOf(uint32_t node) {
  uint64_t& symmetries = symmetries_[node];
  if (symmetries > 0) return symmetries;
  const Pattern& pattern = tree_.members[tree_.ending[node][0]].pattern;
  uint64_t count = 0;
  Embedder(pattern, context_)
      .ForEachIn(pattern, Embedder::kNoLimit, [&](std::span<const uint32_t>) {
        ++count;
        return true;
      });
  return symmetries = std::max<uint64_t>(count, 1);
}

}  // namespace lode::match
