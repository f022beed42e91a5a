#include "core/subgraph/single/short_search.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace lode::subgraph {
namespace {

// The last bit is no step's, so this ends the search.
constexpr uint64_t kOutOfSteps = uint64_t{1} << SearchPlan::kMostSteps;

}  // namespace

Matcher::Outcome ShortSearch::Find(const SearchPlan& plan, uint64_t steps,
                                   uint32_t* images) {
  plan_ = &plan;
  images_ = images;
  steps_left_ = steps;
  Steps blame = 0;
  if (plan.core_size == 1) {
    blame = PlaceTrees(&plan.steps[1]);
  } else {
    const size_t size = plan.core_size * (plan.core_size + 1);
    if (choices_.size() < size) choices_.resize(size);
    blame = Spread(plan.steps[0], images[0], 0, 0, choices_.data());
  }
  if (blame == kOutOfSteps) return Matcher::Outcome::kGaveUp;
  return blame == 0 ? Matcher::Outcome::kFound : Matcher::Outcome::kNone;
}

// Calls `go_on(place)` with the step at each of the choices that is free.
template <typename Try>
inline ShortSearch::Steps ShortSearch::TryEach(const Step& step,
                                               Windows choices, Steps placed,
                                               Try go_on) {
  uint32_t* const images = images_;
  const Steps rivals = step.rivals & placed;
  const Steps twin = step.twin & placed;
  const uint32_t lowest = twin == 0 ? 0 : images[std::countr_zero(twin)] + 1;
  Steps blame = (step.neighbors & placed) | twin;
  for (const Window& window : choices) {
    for (uint32_t bits = window.In(step.domain); bits != 0; bits &= bits - 1) {
      const uint32_t place = window.start + std::countr_zero(bits);
      Steps holder = 0;
      for (Steps rest = rivals; rest != 0; rest &= rest - 1)
        holder |= images[std::countr_zero(rest)] == place ? rest & -rest : 0;
      blame |= holder;
      if (holder != 0 || place < lowest) continue;
      images[step.number] = place;
      if (--steps_left_ == 0) return kOutOfSteps;
      const Steps why = go_on(place);
      if ((why & step.bit) == 0) return why;
      blame |= why;
    }
  }
  return blame & ~step.bit;
}

ShortSearch::Steps ShortSearch::PlaceCore(Steps placed, Steps frontier,
                                          Windows* choices) {
  uint64_t best = ~uint64_t{0};
  for (Steps rest = frontier; rest != 0; rest &= rest - 1) {
    const int i = std::countr_zero(rest);
    best = std::min(best, choices[i].size() << 6 | i);
  }
  const Step& step = plan_->steps[best % 64];
  return TryEach(step, choices[step.number], placed, [&](uint32_t place) {
    return Spread(step, place, placed, frontier, choices);
  });
}

// Narrows the choices of the neighbours of a step that has just been placed,
// and goes on.
ShortSearch::Steps ShortSearch::Spread(const Step& step, uint32_t place,
                                       Steps placed, Steps frontier,
                                       Windows* choices) {
  const Arena::Scope scope(arena_);
  const size_t size = plan_->core_size;
  Windows* const next = choices + size;
  placed |= step.bit;
  frontier &= ~step.bit;
  for (Steps rest = frontier; rest != 0; rest &= rest - 1)
    next[std::countr_zero(rest)] = choices[std::countr_zero(rest)];
  for (const SearchPlan::Link& link : plan_->links[step.number]) {
    const Step& other = plan_->steps[link.step];
    if ((placed & other.bit) != 0) continue;
    Windows targets = link.arcs.TargetsOf(place);
    if ((frontier & other.bit) != 0)
      targets = Common(next[link.step], targets, other.domain);
    if (targets.empty()) return other.neighbors & placed;
    next[link.step] = targets;
    frontier |= other.bit;
  }
  if (frontier != 0) return PlaceCore(placed, frontier, next);
  return size == plan_->steps.size() ? 0 : PlaceTrees(&plan_->steps[size]);
}

ShortSearch::Steps ShortSearch::PlaceTrees(const Step* step) {
  const Windows choices = step->arcs.TargetsOf(images_[step->anchor]);
  return TryEach(*step, choices, step->bit - 1, [&](uint32_t /*place*/) {
    return step == &plan_->steps.back() ? 0 : PlaceTrees(step + 1);
  });
}

Windows ShortSearch::Common(Windows a, Windows b, const uint64_t* domain) {
  if (a.size() > b.size()) std::swap(a, b);
  const std::span<Window> common = arena_.Allocate<Window>(a.size());
  size_t count = 0;
  const auto add = [&](const Window& own, const Window& other) {
    const uint32_t bits =
        own.start == other.start ? own.In(domain) & other.bits : 0;
    common[count] = {own.start, bits};
    count += bits != 0 ? 1 : 0;
  };
  if (4 * a.size() < b.size()) {
    for (const Window& own : a) {
      const Window* other = b.data();
      for (size_t size = b.size(); size > 1; size -= size / 2)
        other += other[size / 2].start <= own.start ? size / 2 : 0;
      add(own, *other);
    }
  } else {
    for (size_t i = 0, j = 0; i < a.size() && j < b.size();) {
      const Window own = a[i];
      const Window other = b[j];
      add(own, other);
      i += own.start <= other.start ? 1 : 0;
      j += other.start <= own.start ? 1 : 0;
    }
  }
  return common.first(count);
}

}  // namespace lode::subgraph
