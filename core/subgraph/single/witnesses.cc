#include "core/subgraph/single/witnesses.h"

#include <algorithm>
#include <bit>
#include <tuple>

#include "base/afford.h"

namespace lode::subgraph {
namespace {

constexpr uint32_t kNoVertex = ~uint32_t{0};

// The last bit is no step's, so this ends the search.
constexpr uint64_t kOutOfSteps = uint64_t{1} << 63;
constexpr size_t kMostSteps = 63;

}  // namespace

void WitnessFinder::SetRoot(uint32_t root) {
  const size_t size = domains_.pattern().size();
  plans_.resize(std::max(plans_.size(), size));
  images_.resize(size);
  if (plans_[root].version != domains_.version()) MakePlan(root, plans_[root]);
  plan_ = &plans_[root];
  end_ = plan_->steps.data() + size;
}

// Next is the vertex with the most edges to those placed; then the one with the
// most edges of all; then that with the smallest domain. So leaves come last.
void WitnessFinder::MakePlan(uint32_t root, Plan& plan) {
  const uint32_t size = domains_.pattern().size();
  Afford();
  plan.steps.clear();
  plan.closings.clear();
  step_of_.assign(size, kNoVertex);
  links_.assign(size, 0);
  const auto urgency = [&](uint32_t u) {
    return std::tuple(links_[u], domains_.neighbors(u).size(),
                      ~domains_.set(u).count);
  };
  for (uint32_t next = root; next != kNoVertex;) {
    AddStep(next, plan);
    if (next == root || domains_.neighbors(next).size() > 1)
      plan.first_leaf = plan.steps.size();
    next = kNoVertex;
    for (uint32_t u = 0; u < size; ++u) {
      if (links_[u] == 0 || step_of_[u] != kNoVertex) continue;
      if (next == kNoVertex || urgency(u) > urgency(next)) next = u;
    }
  }
  plan.version = domains_.version();
}

void WitnessFinder::AddStep(uint32_t u, Plan& plan) {
  const auto bit_of = [](size_t step) { return Steps{1} << (step % 64); };
  const std::vector<uint32_t>& labels = domains_.pattern().labels;
  Step step = {.domain = domains_.words(u),
               .start = domains_.set(u).start,
               .bit = bit_of(plan.steps.size()),
               .vertex = u,
               .owner = domains_.owner(u),
               .first_closing = static_cast<uint32_t>(plan.closings.size())};
  for (const auto [x, type] : domains_.neighbors(u)) {
    ++links_[x];
    if (step_of_[x] == kNoVertex) continue;
    const Anchor anchor = {graph_.by_type[graph_.reverses[type]], step_of_[x]};
    if (step.anchors == 0) {
      step.anchor = anchor;
    } else {
      plan.closings.push_back(anchor);
    }
    step.anchors |= bit_of(step_of_[x]);
  }
  step.end_closing = plan.closings.size();
  for (const Step& earlier : plan.steps)
    step.rivals |= labels[earlier.vertex] == labels[u] ? earlier.bit : 0;
  step_of_[u] = plan.steps.size();
  plan.steps.push_back(step);
}

bool WitnessFinder::Closes(const Step& step, uint32_t place) const {
  for (uint32_t i = step.first_closing; i < step.end_closing; ++i) {
    const Anchor& anchor = plan_->closings[i];
    if (!std::ranges::binary_search(anchor.arcs.TargetsOf(images_[anchor.step]),
                                    place))
      return false;
  }
  return true;
}

// Returns the earlier steps that are to blame for a dead end; on success, none.
WitnessFinder::Steps WitnessFinder::PlaceFrom(const Step* step,
                                              uint32_t* image) {
  const uint32_t* const images = images_.data();
  Steps blame = step->anchors;
  for (const uint32_t place :
       step->anchor.arcs.TargetsOf(images[step->anchor.step])) {
    if (!HasPlace(step->domain, place)) continue;
    Steps holder = 0;
    for (Steps rest = step->rivals; rest != 0; rest &= rest - 1)
      holder |= images[std::countr_zero(rest)] == place ? rest & -rest : 0;
    blame |= holder;
    if (holder != 0 || !Closes(*step, place)) continue;
    *image = place;
    if (step + 1 == end_) return 0;
    if (--steps_left_ == 0) return kOutOfSteps;
    const Steps why = PlaceFrom(step + 1, image + 1);
    if ((why & step->bit) == 0) return why;
    blame |= why;
  }
  return blame & ~step->bit;
}

Matcher::Outcome WitnessFinder::Find(uint32_t place, uint64_t steps) {
  using enum Matcher::Outcome;
  images_[0] = place;
  if (images_.size() == 1) return kFound;
  if (steps <= kShortSearch && images_.size() <= kMostSteps) {
    steps_left_ = steps;
    const Steps blame = PlaceFrom(&plan_->steps[1], &images_[1]);
    return blame == 0 ? kFound : blame == kOutOfSteps ? kGaveUp : kNone;
  }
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
  const auto confirm = [&](const Step& step, uint32_t place) {
    uint64_t& word = confirmed.words[step.start + place / 64];
    const uint64_t is_new = (~word >> (place % 64)) & 1;
    word |= is_new << (place % 64);
    confirmed.counts[step.owner] += is_new;
    return is_new;
  };
  const std::vector<Step>& steps = plan_->steps;
  Steps fresh = 0;
  for (size_t i = 0; i < steps.size(); ++i)
    fresh |= confirm(steps[i], images_[i]) * steps[i].bit;
  for (size_t i = plan_->first_leaf; i < steps.size(); ++i) {
    const Step& leaf = steps[i];
    if ((fresh & leaf.anchors) == 0 || confirmed.counts[leaf.owner] >= enough)
      continue;
    const uint64_t* const known = &confirmed.words[leaf.start];
    for (const uint32_t place :
         leaf.anchor.arcs.TargetsOf(images_[leaf.anchor.step])) {
      // A place of another label can look taken, which loses nothing.
      if (HasPlace(leaf.domain, place) && !HasPlace(known, place) &&
          std::ranges::find(images_, place) == images_.end())
        confirm(leaf, place);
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
