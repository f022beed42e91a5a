#include "core/subgraph/single/witnesses.h"

#include <algorithm>
#include <bit>

namespace lode::subgraph {

void WitnessFinder::SetRoot(uint32_t root) {
  const size_t size = domains_.pattern().size();
  plans_.resize(std::max(plans_.size(), size));
  images_.resize(size);
  if (plans_[root].version != domains_.version())
    plans_[root].Make(graph_, domains_, root);
  plan_ = &plans_[root];
}

Matcher::Outcome WitnessFinder::Find(uint32_t place, uint64_t steps) {
  using enum Matcher::Outcome;
  images_[0] = place;
  if (images_.size() == 1) return kFound;
  if (steps <= kShortSearch && images_.size() <= SearchPlan::kMostSteps)
    return short_search_.Find(*plan_, steps, images_.data());
  const Domains& domains = domains_.domains();
  const uint32_t root = plan_->steps[0].vertex;
  matcher().SetDomains(&domains);
  const Matcher::Outcome outcome =
      matcher_->Find(root, domains[root].first + place, steps);
  for (size_t i = 1; i < images_.size() && outcome == kFound; ++i) {
    const uint32_t u = plan_->steps[i].vertex;
    images_[i] = matcher_->images()[u] - domains[u].first;
  }
  return outcome;
}

void WitnessFinder::Vouch(Confirmed& confirmed, uint32_t enough) const {
  const std::vector<SearchPlan::Step>& steps = plan_->steps;
  uint64_t* const words = confirmed.words.data();
  uint32_t* const counts = confirmed.counts.data();
  SearchPlan::Steps fresh = 0;
  for (const SearchPlan::Step& step : steps) {
    const uint32_t place = images_[step.number];
    uint64_t& word = words[step.start + place / 64];
    const uint64_t is_new = (~word >> (place % 64)) & 1;
    word |= is_new << (place % 64);
    counts[step.owner] += is_new;
    fresh |= is_new * step.bit;
  }
  // A plan that is too long relates no steps, and so has no neighbours here.
  for (const SearchPlan::Step& leaf :
       std::span(steps).subspan(plan_->first_leaf)) {
    if ((fresh & leaf.neighbors) == 0 || counts[leaf.owner] >= enough) continue;
    uint64_t* const known = words + leaf.start;
    for (const Window& window : leaf.arcs.TargetsOf(images_[leaf.anchor])) {
      uint32_t bits = window.In(leaf.domain) & ~window.In(known);
      for (auto rest = leaf.rivals; rest != 0; rest &= rest - 1) {
        const uint32_t taken = images_[std::countr_zero(rest)] - window.start;
        bits &= ~(uint32_t{taken < 32} << (taken % 32));
      }
      known[window.start / 64] |= uint64_t{bits} << (window.start % 64);
      counts[leaf.owner] += std::popcount(bits);
    }
  }
}

void WitnessFinder::AppendTo(std::vector<uint32_t>& located) const {
  const size_t first = located.size();
  located.resize(first + images_.size());
  for (size_t i = 0; i < images_.size(); ++i) {
    const uint32_t u = plan_->steps[i].vertex;
    located[first + u] = domains_.domains()[u].first + images_[i];
  }
}

Matcher& WitnessFinder::matcher() {
  if (!matcher_) matcher_.emplace(graph_, context_);
  if (matcher_version_ != domains_.version()) {
    matcher_->SetPattern(domains_.pattern());
    matcher_version_ = domains_.version();
  }
  return *matcher_;
}

}  // namespace lode::subgraph
