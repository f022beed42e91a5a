#include "core/pattern/matcher.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include <absl/cleanup/cleanup.h>

namespace lode::subgraph {
namespace {

constexpr size_t kLastBit = 63;
constexpr uint64_t kEveryStep = ~uint64_t{0};

}  // namespace

void Matcher::SetPattern(const Pattern& pattern, const Domains* domains) {
  domains_ = domains;
  labels_ = pattern.labels;
  neighbors_ = Rows<Neighbor>::Group(pattern.size(), [&](auto add) {
    for (const PatternEdge& edge : pattern.edges) {
      const uint32_t type = graph_.TypeOf(pattern, edge);
      add(edge.from, Neighbor{edge.to, type});
      add(edge.to, Neighbor{edge.from, graph_.reverses[type]});
    }
  });
  plans_.resize(std::max<size_t>(plans_.size(), pattern.size() + 1));
  for (Plan& plan : plans_) plan.is_made = false;
  images_.resize(pattern.size());
  leaves_.resize(pattern.size());
}

// Next is the vertex with the most edges to those placed; then the one with the
// most edges of all; then that of the rarest label.
void Matcher::MakePlan(uint32_t root, bool with_leaves, Plan& plan) const {
  const size_t size = labels_.size();
  const auto is_leaf = [&](uint32_t u) {
    return with_leaves && u != root && neighbors_[u].size() == 1;
  };
  Afford();
  plan.is_made = true;
  plan.order.clear();
  plan.bits.assign(size, 0);
  plan.anchors.Clear();
  plan.leaves.Clear();
  std::vector<uint32_t> links(size);
  for (uint32_t next = root; next != kNone;) {
    plan.bits[next] = Blame{1} << std::min(plan.order.size(), kLastBit);
    plan.order.push_back(next);
    for (const auto [u, type] : neighbors_[next]) {
      if (is_leaf(u)) {
        plan.leaves.values.push_back({u, type});
      } else if (plan.bits[u] != 0) {
        plan.anchors.values.push_back({u, graph_.reverses[type]});
      } else {
        ++links[u];
      }
    }
    plan.anchors.EndRow();
    plan.leaves.EndRow();
    const auto urgency = [&](uint32_t u) {
      return std::tuple(links[u], neighbors_[u].size(), ~labels_[u]);
    };
    next = kNone;
    for (uint32_t u = 0; u < size; ++u) {
      if (links[u] == 0 || plan.bits[u] != 0) continue;
      if (next == kNone || urgency(u) > urgency(next)) next = u;
    }
  }
}

bool Matcher::Admits(uint32_t u, uint32_t vertex) const {
  if (domains_ != nullptr) return (*domains_)[u].Has(vertex);
  return graph_.arcs[vertex].size() >= neighbors_[u].size();
}

bool Matcher::AreTwins(uint32_t failed, uint32_t vertex) const {
  if (failed == kNone || visit_ != nullptr ||
      !std::ranges::equal(graph_.arcs[failed], graph_.arcs[vertex])) {
    return false;
  }
  for (uint32_t u = 0; u < labels_.size() && domains_ != nullptr; ++u) {
    if (labels_[u] == graph_.labels[vertex] &&
        Admits(u, failed) != Admits(u, vertex))
      return false;
  }
  return true;
}

// Finds the leaf a vertex, moving other leaves if it must. If there is none,
// nothing has changed.
bool Matcher::Augment(uint32_t leaf, Blame& blame) {
  leaves_[leaf].seen_in = augmentation_;
  const std::span<const Arc> choices = leaves_[leaf].choices;
  const auto take = [&](uint32_t vertex) {
    owners_[vertex] = leaf;
    images_[leaf] = vertex;
    return true;
  };
  for (const Arc& arc : choices) {
    if (owners_[arc.target] == kNone && Admits(leaf, arc.target))
      return take(arc.target);
  }
  blame |= leaves_[leaf].parent;
  for (const Arc& arc : choices) {
    const uint32_t owner = owners_[arc.target];
    if (owner == kNone || !Admits(leaf, arc.target)) continue;
    blame |= plan_->bits[owner];
    if (plan_->bits[owner] == 0 && leaves_[owner].seen_in != augmentation_ &&
        Augment(owner, blame)) {
      return take(arc.target);
    }
  }
  return false;
}

// Puts the step's vertex at `vertex`, where at most a leaf is, and goes on.
// Leaves `owners_` without any of this step or later, either way.
bool Matcher::Place(size_t step, uint32_t vertex, Blame& blame) {
  const uint32_t u = plan_->order[step];
  const uint32_t displaced = std::exchange(owners_[vertex], u);
  images_[u] = vertex;
  const auto augment = [&](uint32_t leaf) {
    ++augmentation_;
    Blame why = plan_->bits[u];
    if (Augment(leaf, why)) return true;
    blame = why;
    return false;
  };
  if (displaced != kNone && !augment(displaced)) {
    owners_[vertex] = displaced;
    return false;
  }
  const std::span<const Neighbor> leaves = plan_->leaves[step];
  size_t matched = 0;
  for (; matched < leaves.size(); ++matched) {
    const auto [leaf, type] = leaves[matched];
    leaves_[leaf] = {graph_.ArcsOfType(vertex, type), plan_->bits[u], 0};
    if (!augment(leaf)) break;
  }
  const bool found = matched == leaves.size() && PlaceFrom(step + 1, blame);
  for (const Neighbor& leaf : leaves.first(matched))
    owners_[images_[leaf.vertex]] = kNone;
  owners_[vertex] = kNone;
  return found;
}

bool Matcher::PlaceFrom(size_t step, Blame& blame) {
  if (step == plan_->order.size()) {
    blame = kEveryStep;
    return visit_ == nullptr || !(*visit_)();
  }
  const uint32_t u = plan_->order[step];
  const std::span<const Neighbor> anchors = plan_->anchors[step];
  Blame all = 0;
  std::span<const Arc> choices;
  const Neighbor* narrowest = nullptr;
  for (const Neighbor& anchor : anchors) {
    all |= plan_->bits[anchor.vertex];
    const auto arcs = graph_.ArcsOfType(images_[anchor.vertex], anchor.type);
    if (narrowest != nullptr && arcs.size() >= choices.size()) continue;
    choices = arcs;
    narrowest = &anchor;
  }
  uint32_t failed = kNone;
  for (const Arc& arc : choices) {
    if (!Admits(u, arc.target)) continue;
    const auto joins = [&](const Neighbor& anchor) {
      return &anchor == narrowest ||
             std::ranges::binary_search(
                 graph_.arcs[arc.target],
                 Arc{graph_.reverses[anchor.type], images_[anchor.vertex]});
    };
    if (!std::ranges::all_of(anchors, joins)) continue;
    const uint32_t owner = owners_[arc.target];
    if (owner != kNone && plan_->bits[owner] != 0) {
      all |= plan_->bits[owner];
      continue;
    }
    if (AreTwins(failed, arc.target)) continue;
    failed = arc.target;
    if (context_.stopped()) steps_left_ = 0;
    if (HasEnded() || --steps_left_ == 0) return false;
    if (Place(step, arc.target, blame)) return true;
    // A dead end that this step had no part in awaits its other choices too.
    if ((blame & plan_->bits[u]) == 0 || HasEnded()) return false;
    all |= blame;
  }
  blame = step < kLastBit ? all & ~plan_->bits[u] : all;
  return false;
}

Matcher::Outcome Matcher::Find(uint32_t root, uint32_t vertex, uint64_t steps) {
  if (!plans_[root].is_made) MakePlan(root, /*with_leaves=*/true, plans_[root]);
  plan_ = &plans_[root];
  steps_left_ = steps;
  Blame blame = 0;
  if (Place(0, vertex, blame)) return Outcome::kFound;
  return HasEnded() ? Outcome::kGaveUp : Outcome::kNone;
}

Matcher::Outcome Matcher::FindIn(uint32_t graph) {
  steps_left_ = kNoLimit;
  return SearchIn(graph);
}

Matcher::Outcome Matcher::ForEachIn(uint32_t graph, uint64_t steps,
                                    absl::FunctionRef<bool()> visit) {
  visit_ = &visit;
  steps_left_ = steps;
  // If `visit` throws, this thread may still run other tasks of the search.
  absl::Cleanup unwind = [this] {
    visit_ = nullptr;
    std::ranges::fill(owners_, kNone);
  };
  const Outcome outcome = SearchIn(graph);
  std::move(unwind).Cancel();
  visit_ = nullptr;
  return outcome;
}

Matcher::Outcome Matcher::SearchIn(uint32_t graph) {
  const auto rarity = [&](uint32_t u) {
    return std::pair(labels_[u], ~neighbors_[u].size());
  };
  const uint32_t root =
      std::ranges::min(std::views::iota(size_t{0}, labels_.size()), {}, rarity);
  Plan& plan = plans_[visit_ == nullptr ? root : labels_.size()];
  if (!plan.is_made) MakePlan(root, /*with_leaves=*/visit_ == nullptr, plan);
  plan_ = &plan;

  std::span<const uint32_t> starts = graph_.holders[labels_[root]];
  if (graph_.is_collection) {
    starts = std::ranges::equal_range(
        starts, graph, {}, [&](uint32_t v) { return graph_.graphs[v]; });
  }
  uint32_t failed = kNone;
  for (const uint32_t vertex : starts) {
    if (AreTwins(failed, vertex)) continue;
    failed = vertex;
    Blame blame = 0;
    if (Admits(root, vertex) && Place(0, vertex, blame)) return Outcome::kFound;
    if (HasEnded()) return Outcome::kGaveUp;
  }
  return Outcome::kNone;
}

}  // namespace lode::subgraph
