#include "core/cohesion/rules.h"

#include <algorithm>
#include <functional>

namespace lode::cohesion {

void RuleMaker::AddRulesOf(const Stem& stem, std::span<const Rank> additions) {
  // A little lenient, so that rounding in the margins loses nothing. The paper
  // tries every body.
  const double floor = job_.shuffled == nullptr ? job_.results.floor() : 0;
  const double c = job_.context.options().method == Method::kPublished
                       ? 0
                       : Lenient(std::max(job_.min_confidence, floor));
  const double others = stem.totals.size;
  slacks_.clear();
  for (const Rank x : stem.items) {
    double distance = 0;
    for (const Rank y : stem.items) distance += job_.sums[x][y];
    slacks_.push_back(others * stem.frequencies[x] - c * distance);
  }
  for (const Rank y : additions) {
    // Most itemsets have no item with a margin, and so no rule.
    bool has_margin = false;
    double from_y = stem.sums[y];
    for (size_t i = 0; i < slacks_.size(); ++i) {
      const double to_y = job_.sums[stem.items[i]][y];
      has_margin |= c * to_y <= slacks_[i];
      from_y -= to_y;
    }
    if (!has_margin && c * from_y > others * stem.frequencies[y]) continue;
    items_.assign(stem.items.begin(), stem.items.end());
    items_.push_back(y);
    AddRulesOfItems(c, stem.With(y).score());
  }
}

void RuleMaker::AddRulesOfItems(double c, double cohesion) {
  const auto size = static_cast<double>(items_.size());
  members_.clear();
  for (const Rank x : items_) {
    const double frequency = job_.census.frequencies[x];
    double distance = 0;
    for (const Rank y : items_) distance += job_.sums[x][y];
    members_.push_back(
        {job_.census.items[x], frequency, distance,
         (size - 1) * frequency - c * distance, 0, false,
         job_.shuffled == nullptr ? 0 : job_.shuffled->From(x, items_)});
  }
  std::ranges::sort(members_, std::greater(), &Member::margin);
  for (size_t i = members_.size() - 1; i-- > 0;) {
    members_[i].margin_to_come =
        members_[i + 1].margin_to_come + std::max(members_[i + 1].margin, 0.0);
  }
  rule_.cohesion = cohesion;
  Extend(0, 0, {size, 0, 0}, 0, 0);
}

void RuleMaker::Extend(size_t first, size_t body_size, const Totals& body,
                       double margin, double shuffled) {
  if (body_size + 1 == members_.size()) return;  // The head needs an item.
  for (size_t i = first; i < members_.size() && !job_.context.stopped(); ++i) {
    Member& member = members_[i];
    if (margin + member.margin + member.margin_to_come < 0) return;
    const Totals grown = {body.size, body.frequency + member.frequency,
                          body.distance + member.distance};
    member.in_body = true;
    const double confidence = grown.score();
    const double score =
        job_.shuffled == nullptr
            ? confidence
            : job_.shuffled->LiftOf(shuffled + member.shuffled, grown.distance);
    if (confidence >= job_.min_confidence && job_.results.Wants(score)) {
      job_.results.Add(
          [&]() -> const Rule& { return MakeRule(confidence, score); });
    }
    Extend(i + 1, body_size + 1, grown, margin + member.margin,
           shuffled + member.shuffled);
    member.in_body = false;
  }
}

const Rule& RuleMaker::MakeRule(double confidence, double score) {
  rule_.body.clear();
  rule_.head.clear();
  for (const Member& member : members_) {
    (member.in_body ? rule_.body : rule_.head).push_back(member.item);
  }
  std::ranges::sort(rule_.body);
  std::ranges::sort(rule_.head);
  rule_.confidence = confidence;
  if (job_.shuffled != nullptr) rule_.lift = {.value = score, .is_score = true};
  return rule_;
}

}  // namespace lode::cohesion
