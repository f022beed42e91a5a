#include "core/subgraph/collection/additions.h"

#include <algorithm>

#include "base/afford.h"
#include "core/pattern/growths.h"

namespace lode::subgraph {

void Additions::Start(const Pattern& pattern, uint64_t slack) {
  placement_.SetPattern(pattern);
  pattern_ = &pattern;
  edge_count_ = EdgeCount(pattern);
  slack_ = slack;
  unit_ = 0;
  steps_.clear();
  for (uint32_t u = 0; u < pattern.size(); ++u) steps_.push_back({0, u});
  hopefuls_.clear();
  seen_ = 0;
  highest_count_ = 0;
}

bool Additions::Passes(const Trail& trail, uint32_t u) const {
  for (uint32_t step = trail.step; step != kNone; step = steps_[step].parent) {
    if (steps_[step].to == u) return true;
  }
  return false;
}

bool Additions::Reciprocates(uint32_t from, uint32_t to, uint32_t label) const {
  return placement_.Joins(from, to) &&
         std::ranges::any_of(pattern_->edges, [&](const PatternEdge& old) {
           return std::minmax(old.from, old.to) == std::minmax(from, to) &&
                  graph_.links.Reciprocates(label, old.from == from
                                                       ? old.label
                                                       : Reversed(old.label));
         });
}

// Takes a step, if it is of use and, as a new edge, `holds()`. Returns the way
// on round a ring that this does not close.
template <typename Holds>
std::optional<Additions::Trail> Additions::Follow(const Trail& trail,
                                                  uint32_t type, uint32_t to,
                                                  Holds holds) {
  const uint32_t label = graph_.types[type].label;
  if (IsTwoWay(label) && !Reciprocates(trail.at, to, label)) return {};
  const bool is_old = !IsTwoWay(label) && placement_.Joins(trail.at, to);
  if (is_old && trail.length == 0) return {};
  const bool is_ring = graph_.IsRingLabel(label);
  if (!is_ring && (trail.length > 0 || to < trail.at)) return {};
  const bool ends = !is_ring || (to == trail.start && trail.length >= 2);

  uint32_t next = steps_[trail.step].first_child;
  while (next != kNone && (steps_[next].type != type || steps_[next].to != to))
    next = steps_[next].sibling;
  if (next == kNone ? !admits_new()
                    : !IsWorthLeaving(next) || steps_[next].last_unit == unit_)
    return {};

  Gain gain = trail.gain;
  gain.edges += is_old ? 0 : 1;
  gain.vertices += to == pattern_->size() + gain.vertices ? 1 : 0;
  if (next == kNone &&
      (edge_count_ + gain.edges > options_.max_edges ||
       pattern_->size() + gain.vertices > options_.max_vertices ||
       (!ends &&
        (trail.length + 2 > options_.max_ring_size || Passes(trail, to))))) {
    return {};
  }
  if (!is_old && !holds()) return {};
  if (next == kNone) {
    next = steps_.size();
    Append(steps_,
           {type, to, trail.step, kNone, steps_[trail.step].first_child});
    steps_[trail.step].first_child = next;
  }
  if (!ends) return Trail{trail.start, to, next, trail.length + 1, gain};
  Count(next, gain);
  return {};
}

void Additions::Count(uint32_t end, const Gain& gain) {
  Step& last = steps_[end];
  if (last.count == 0) {
    last.gain = gain;
    Append(hopefuls_, end);
    for (uint32_t step = end; step != kNone; step = steps_[step].parent)
      ++steps_[step].hopefuls;
  }
  last.last_unit = unit_;
  highest_count_ = std::max(highest_count_, ++last.count);
  ++seen_;
}

// Most of the time goes here, so it is done with no placement.
void Additions::LookForHopefulEdges(std::span<const uint32_t> images) {
  for (const uint32_t end : hopefuls_) {
    const Step& step = steps_[end];
    if (step.last_unit == unit_) continue;
    const auto is_it = [&](const Arc& arc) {
      return arc.type == step.type &&
             (step.to < images.size()
                  ? arc.target == images[step.to]
                  : std::ranges::find(images, arc.target) == images.end());
    };
    if (std::ranges::any_of(graph_.arcs[images[step.parent]], is_it))
      Count(end, step.gain);
  }
}

bool Additions::Scan(std::span<const uint32_t> images, Reach* avoided) {
  if (!admits_new() && avoided == nullptr && graph_.ring_label_count == 0) {
    LookForHopefulEdges(images);
    return seen_ < hopefuls_.size();
  }
  placement_.Place(images);
  for (uint32_t u = 0; u < pattern_->size(); ++u) {
    if (IsWorthLeaving(u) &&
        graph_.arcs[placement_.image(u)].size() > placement_.degree(u))
      ScanFrom({u, u, u}, avoided);
  }
  return admits_new() || seen_ < hopefuls_.size();
}

void Additions::ScanFrom(const Trail& trail, Reach* avoided) {
  for (const Arc& arc : graph_.arcs[placement_.image(trail.at)]) {
    const uint32_t to =
        std::min(placement_.owner(arc.target), placement_.size());
    if (trail.length == 0 && placement_.Joins(trail.at, to) &&
        !graph_.is_directed)
      continue;
    const bool is_free = to == placement_.size();
    const std::optional<Trail> onward = Follow(trail, arc.type, to, [&] {
      if (avoided == nullptr) return true;
      if (is_free) return !avoided->HasVertex(arc.target);
      return !avoided->HasChord(trail.at, to);
    });
    if (!onward || context_.stopped()) continue;
    if (is_free) placement_.Push(arc.target);
    ScanFrom(*onward, avoided);
    if (is_free) placement_.Pop();
  }
}

void Additions::Search(uint32_t graph, Matcher& matcher) {
  for (uint32_t u = 0; u < pattern_->size(); ++u) {
    if (IsWorthLeaving(u)) SearchFrom({u, u, u}, *pattern_, graph, matcher);
  }
}

void Additions::SearchFrom(const Trail& trail, const Pattern& grown,
                           uint32_t graph, Matcher& matcher) {
  for (const uint32_t type : graph_.TypesFrom(grown.labels[trail.at])) {
    const EdgeType& edge = graph_.types[type];
    for (uint32_t to = 0; to <= grown.size() && !context_.stopped(); ++to) {
      if (to == trail.at || (to < grown.size() && grown.labels[to] != edge.to))
        continue;
      const auto is_this = [&](const PatternEdge& old) {
        return old == PatternEdge{trail.at, to, edge.label} ||
               old == PatternEdge{to, trail.at, edge.label};
      };
      if (placement_.Joins(trail.at, to) && !IsTwoWay(edge.label) &&
          std::ranges::none_of(pattern_->edges, is_this))
        continue;
      std::optional<Pattern> larger;
      const std::optional<Trail> onward = Follow(trail, type, to, [&] {
        larger = Grown(grown, {{trail.at, to, edge.label}, edge.to});
        matcher.SetPattern(*larger);
        return matcher.FindIn(graph) == Matcher::Outcome::kFound;
      });
      if (onward) SearchFrom(*onward, larger ? *larger : grown, graph, matcher);
    }
  }
}

bool Additions::EndUnit() {
  ++unit_;
  if (admits_new()) return true;
  seen_ = 0;
  std::erase_if(hopefuls_, [&](uint32_t end) {
    if (steps_[end].count + slack_ >= unit_) return false;
    for (uint32_t step = end; step != kNone; step = steps_[step].parent)
      --steps_[step].hopefuls;
    return true;
  });
  return !hopefuls_.empty();
}

Gain Additions::LeastGain() const {
  const auto vertices = [&](uint32_t end) { return steps_[end].gain.vertices; };
  return steps_[std::ranges::min(hopefuls_, {}, vertices)].gain;
}

}  // namespace lode::subgraph
