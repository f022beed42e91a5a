#include "core/pattern/min_code.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace lode::subgraph {

void CodeTester::LoadGraph(const Pattern& pattern) {
  vertices_.resize(pattern.size());
  for (uint32_t v = 0; v < pattern.size(); ++v) {
    vertices_[v] = {.first_arc = kNone, .number = kNone, .orbit = v};
  }
  arcs_.resize(2 * pattern.edges.size());
  uint32_t count = 0;
  const auto add = [&](uint32_t from, uint32_t to, uint32_t label) {
    arcs_[count] = {KeyOf(label, pattern.labels[to]), to,
                    vertices_[from].first_arc};
    vertices_[from].first_arc = count++;
  };
  // Backwards, so that each list is in the code's order.
  for (size_t i = pattern.edges.size(); i-- > 0;) {
    const auto [from, to, label] = pattern.edges[i];
    add(from, to, label);
    add(to, from, Reversed(label));
  }
  has_cycles_ = pattern.edges.size() >= pattern.size();
  walk_.resize(pattern.size());
  walked_ = 0;
}

bool CodeTester::IsLeast(const Pattern& code) {
  LoadGraph(code);
  for (const PatternEdge& edge : code.edges) {
    if (edge.is_forward()) {
      vertices_[edge.to].parent = edge.from;
      vertices_[edge.to].key = KeyOf(edge.label, code.labels[edge.to]);
      vertices_[edge.to].backward = {&edge + 1, size_t{0}};
    } else {
      std::span<const PatternEdge>& backward = vertices_[edge.from].backward;
      backward = {backward.data(), backward.size() + 1};
    }
  }
  bounds_.assign(code.size(), 0);
  // The code's own walk goes last: a smaller one mostly starts elsewhere.
  for (uint32_t start = code.size(); start-- > 0;) {
    if (code.labels[start] > code.labels[0]) continue;
    Enter(start);
    if (code.labels[start] < code.labels[0] ||
        Follow(1, start == 0) == Found::kSmaller) {
      return false;
    }
    vertices_[start].number = kNone;
    walked_ = 0;
  }
  return true;
}

inline void CodeTester::Enter(uint32_t vertex) {
  vertices_[vertex].number = walked_;
  walk_[walked_++] = vertex;
}

inline const CodeTester::Arc* CodeTester::LeastFreeArc(uint32_t vertex) const {
  const Arc* least = nullptr;
  for (uint32_t a = vertices_[vertex].first_arc; a != kNone;
       a = arcs_[a].next) {
    if (vertices_[arcs_[a].target].number == kNone &&
        (least == nullptr || arcs_[a].key < least->key)) {
      least = &arcs_[a];
    }
  }
  return least;
}

// The walk has followed the code up to its vertex `next`. On finding a smaller
// edge it stays as it is, for FinishWalk().
CodeTester::Found CodeTester::Follow(uint32_t next, bool is_identity) {
  if (next == vertices_.size()) {
    if (is_identity) return Found::kNothing;
    for (uint32_t v = 0; v < next; ++v) JoinOrbits(v, walk_[v]);
    return Found::kAutomorphism;
  }
  const Vertex& wanted = vertices_[next];
  for (uint32_t deeper = next - 1; deeper != wanted.parent;
       deeper = vertices_[deeper].parent) {
    if (LeastFreeArc(walk_[deeper]) != nullptr) return Found::kSmaller;
    bounds_[walk_[deeper]] = kNoForwardEdge;
  }
  const uint32_t from = walk_[wanted.parent];
  bounds_[from] = std::max(bounds_[from], wanted.key);

  uint32_t first_leaf = kNone;
  for (uint32_t a = vertices_[from].first_arc; a != kNone; a = arcs_[a].next) {
    const Arc& arc = arcs_[a];
    const Vertex& target = vertices_[arc.target];
    if (target.number != kNone || arc.key > wanted.key) continue;
    if (arc.key < wanted.key) return Found::kSmaller;
    if (arcs_[target.first_arc].next == kNone) {
      if (first_leaf != kNone) {  // Its twin has been tried.
        JoinOrbits(first_leaf, arc.target);
        continue;
      }
      first_leaf = arc.target;
    }
    const uint32_t vertex = arc.target;
    const bool stays_identity = is_identity && vertex == next;
    if (!stays_identity) {
      if (context_.stopped()) return Found::kSmaller;
      const auto order = has_cycles_ ? CompareBackward(next, vertex)
                                     : std::strong_ordering::equal;
      if (std::is_gt(order)) continue;
      if (std::is_lt(order)) {
        Enter(vertex);
        return Found::kSmaller;
      }
    }
    Enter(vertex);
    const Found found = Follow(next + 1, stays_identity);
    if (found == Found::kSmaller) return found;
    vertices_[vertex].number = kNone;
    --walked_;
    // An automorphism maps the identity's branch onto the whole of this one.
    if (found == Found::kAutomorphism && !is_identity) return found;
  }
  return Found::kNothing;
}

// The backward edges that `vertex` would bring as the walk's `next`, with the
// code's. To have more of them is to be smaller.
std::strong_ordering CodeTester::CompareBackward(uint32_t next,
                                                 uint32_t vertex) {
  const std::span<const PatternEdge> wanted = vertices_[next].backward;
  backward_.clear();
  ListBackward(vertex, next, vertices_[next].parent, backward_);
  const auto [own, theirs] = std::ranges::mismatch(backward_, wanted);
  return own != backward_.end() && theirs != wanted.end()
             ? *own <=> *theirs
             : wanted.size() <=> backward_.size();
}

// Appends, in order, the backward edges that `vertex` has as the walk's
// `number`.
void CodeTester::ListBackward(uint32_t vertex, uint32_t number, uint32_t parent,
                              std::vector<PatternEdge>& edges) const {
  const auto first = static_cast<ptrdiff_t>(edges.size());
  for (uint32_t a = vertices_[vertex].first_arc; a != kNone;
       a = arcs_[a].next) {
    const uint32_t target = vertices_[arcs_[a].target].number;
    if (target < number && target != parent) {
      edges.push_back(
          {number, target, static_cast<uint32_t>(arcs_[a].key >> 32)});
    }
  }
  if (std::ssize(edges) > first + 1)
    std::sort(edges.begin() + first, edges.end());
}

// Ends the walk at hand greedily, and rewrites the pattern as its code.
void CodeTester::FinishWalk(Pattern& pattern) {
  pattern.edges.clear();
  uint32_t deepest = 0;
  for (uint32_t next = 1; next < vertices_.size(); ++next) {
    while (next == walked_) {
      if (const Arc* arc = LeastFreeArc(walk_[deepest])) {
        Enter(arc->target);
      } else {
        deepest = vertices_[deepest].parent;
      }
    }
    // A depth-first walk comes from the neighbour that it entered last.
    PatternEdge forward = {0, next, 0};
    for (uint32_t a = vertices_[walk_[next]].first_arc; a != kNone;
         a = arcs_[a].next) {
      const uint32_t from = vertices_[arcs_[a].target].number;
      if (from >= next || from < forward.from) continue;
      forward = {from, next, Reversed(arcs_[a].key >> 32)};
    }
    vertices_[next].parent = forward.from;
    pattern.edges.push_back(forward);
    if (has_cycles_)
      ListBackward(walk_[next], next, forward.from, pattern.edges);
    deepest = next;
  }
  for (std::vector<uint32_t>* by_vertex : {&pattern.labels, &origins_}) {
    scratch_ = *by_vertex;
    for (size_t v = 0; v < walk_.size(); ++v)
      (*by_vertex)[v] = scratch_[walk_[v]];
  }
}

std::span<const uint32_t> CodeTester::Canonicalize(Pattern& pattern) {
  if (pattern.is_directed) {
    const LinkTable links = LinkTable::Of(pattern);
    pattern = links.Fold(pattern).value();
    Canonicalize(pattern);
    links.Unfold(pattern);
    return origins_;
  }
  origins_.resize(pattern.size());
  std::iota(origins_.begin(), origins_.end(), 0);
  LoadGraph(pattern);
  Enter(std::ranges::min_element(pattern.labels) - pattern.labels.begin());
  do {
    FinishWalk(pattern);
  } while (!IsLeast(pattern) && !context_.stopped());
  return origins_;
}

uint32_t CodeTester::FindOrbit(uint32_t vertex) {
  while (vertices_[vertex].orbit != vertex) vertex = vertices_[vertex].orbit;
  return vertex;
}

void CodeTester::JoinOrbits(uint32_t a, uint32_t b) {
  a = FindOrbit(a);
  b = FindOrbit(b);
  vertices_[std::max(a, b)].orbit = std::min(a, b);
}

std::span<const uint32_t> CodeTester::Orbits() {
  orbits_.resize(vertices_.size());
  for (uint32_t v = 0; v < orbits_.size(); ++v) {
    const uint32_t lower = vertices_[v].orbit;
    orbits_[v] = lower == v ? v : orbits_[lower];
  }
  return orbits_;
}

const Bounds& CodeTester::BoundsBy(Extension rule) {
  std::vector<uint32_t>& path = scratch_;  // Deepest first.
  path.assign(1, vertices_.size() - 1);
  while (path.back() != 0) path.push_back(vertices_[path.back()].parent);
  allowed_.forward.assign(bounds_.size(), 0);
  allowed_.lasting.assign(bounds_.size(), 0);

  if (rule == Extension::kHalfPath && path.size() > 1) {
    for (size_t i = path.size() / 2; i < path.size(); ++i)
      allowed_.forward[path[i]] = kNoForwardEdge;
  }
  if (rule != Extension::kSymmetry) return allowed_;
  // A walk's image under an automorphism is a walk too, so an orbit has one
  // bound.
  Orbits();
  for (uint32_t v = 0; v < bounds_.size(); ++v) {
    bounds_[orbits_[v]] = std::max(bounds_[orbits_[v]], bounds_[v]);
  }
  for (const uint32_t v : path) allowed_.lasting[v] = bounds_[orbits_[v]];
  for (const uint32_t v : path)
    allowed_.forward[v] = std::exchange(bounds_[orbits_[v]], kNoForwardEdge);
  return allowed_;
}

}  // namespace lode::subgraph
