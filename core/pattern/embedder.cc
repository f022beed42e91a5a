#include "core/pattern/embedder.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "base/afford.h"
#include "core/pattern/links.h"

namespace lode {

Pattern AsPattern(const Graph& graph, uint32_t number, bool with_directions) {
  Pattern pattern = {.is_directed = with_directions};
  const VertexId first = graph.arrays().graph_starts[number];
  for (const VertexId v : graph.vertices_of(number)) {
    Append(pattern.labels, graph.label(v));
    const std::span<const VertexId> around = graph.neighbors(v);
    for (size_t i = 0; i < around.size(); ++i) {
      if (!with_directions && around[i] < v)
        Append(pattern.edges,
               {around[i] - first, v - first, graph.edge_label(v, i)});
      if (with_directions && graph.out_label(v, i) != kNoEdge)
        Append(pattern.edges,
               {v - first, around[i] - first, graph.out_label(v, i)});
    }
  }
  return pattern;
}

bool IsWellFormed(const Pattern& pattern) {
  std::set<std::pair<uint32_t, uint32_t>> joined;
  std::vector<uint32_t> leaders(pattern.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  const auto leader = [&](uint32_t u) {
    while (leaders[u] != u) u = leaders[u] = leaders[leaders[u]];
    return u;
  };
  size_t parts = pattern.size();
  for (const auto [from, to, label] : pattern.edges) {
    if (from == to || std::max(from, to) >= pattern.size() ||
        !joined.emplace(from, to).second)
      return false;
    if (!pattern.is_directed) joined.emplace(to, from);
    const uint32_t one = leader(from);
    const uint32_t other = leader(to);
    leaders[one] = other;
    parts -= one != other ? 1 : 0;
  }
  return parts == 1;
}

bool IsPatternOf(const Graph& graph, const Pattern& pattern) {
  return IsWellFormed(pattern) &&
         std::ranges::max(pattern.labels) < graph.vertex_label_names().size() &&
         std::ranges::all_of(pattern.edges, [&](const PatternEdge& edge) {
           return edge.label < graph.edge_label_names().size();
         });
}

Pattern ShapeOf(Pattern pattern) {
  std::ranges::fill(pattern.labels, kNoLabel);
  for (PatternEdge& edge : pattern.edges) edge.label = kNoLabel;
  return pattern;
}

Rows<Embedder::Link> Embedder::LinksOf(const Pattern& pattern) {
  return Rows<Link>::Group(pattern.size(), [&](auto add) {
    for (const auto [from, to, label] : pattern.edges) {
      const uint32_t ahead =
          pattern.is_directed
              ? subgraph::LinkLabel(subgraph::LinkKind::kOneWay, label)
              : label;
      add(from, Link{to, ahead});
      add(to, Link{from, subgraph::Reversed(ahead)});
    }
  });
}

// Leaves come last, as they have the most ways to be placed and rule out least.
Embedder::Embedder(const Pattern& part, const SearchContext& context)
    : context_(context),
      labels_(part.labels),
      links_(LinksOf(part)),
      images_(part.size()) {
  std::vector<bool> is_placed(part.size());
  std::vector<uint32_t> placed_links(part.size());
  const auto urgency = [&](uint32_t u) {
    return std::pair(is_placed[u] ? 0 : 1 + placed_links[u], links_[u].size());
  };
  while (order_.size() < part.size()) {
    const uint32_t next =
        std::ranges::max(std::views::iota(0U, part.size()), {}, urgency);
    order_.push_back(next);
    is_placed[next] = true;
    for (const Link& link : links_[next]) {
      ++placed_links[link.vertex];
      if (is_placed[link.vertex]) anchors_.values.push_back(link);
    }
    anchors_.EndRow();
  }
}

Embedder::Outcome Embedder::ForEachIn(const Pattern& whole, uint64_t steps,
                                      Visit visit) {
  if (whole.size() < labels_.size()) return Outcome::kNone;
  whole_links_ = LinksOf(whole);
  is_used_.assign(whole.size(), false);
  steps_left_ = steps;
  Outcome outcome = Outcome::kNone;
  for (uint32_t v = 0; v < whole.size() && outcome == Outcome::kNone; ++v)
    outcome = Place(0, v, whole, visit);
  return outcome;
}

Embedder::Outcome Embedder::Place(size_t step, uint32_t vertex,
                                  const Pattern& whole, Visit visit) {
  const uint32_t u = order_[step];
  const std::span<const Link> around = whole_links_[vertex];
  const auto is_there = [&](const Link& link) {
    return std::ranges::count(around, Link{images_[link.vertex], link.label}) >
           0;
  };
  if (is_used_[vertex] || whole.labels[vertex] != labels_[u] ||
      around.size() < links_[u].size() ||
      !std::ranges::all_of(anchors_[step], is_there)) {
    return Outcome::kNone;
  }
  if (steps_left_-- == 0 || context_.stopped()) return Outcome::kGaveUp;
  images_[u] = vertex;
  if (step + 1 == order_.size())
    return visit(images_) ? Outcome::kNone : Outcome::kFound;
  is_used_[vertex] = true;
  const Link& anchor = anchors_[step + 1][0];
  for (const Link& link : whole_links_[images_[anchor.vertex]]) {
    if (link.label != subgraph::Reversed(anchor.label)) continue;
    const Outcome outcome = Place(step + 1, link.vertex, whole, visit);
    if (outcome != Outcome::kNone) return outcome;
  }
  is_used_[vertex] = false;
  return Outcome::kNone;
}

}  // namespace lode
