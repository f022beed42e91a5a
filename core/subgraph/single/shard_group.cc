#include "core/subgraph/single/shard_group.h"

#include <algorithm>
#include <tuple>

#include "base/afford.h"
#include "core/subgraph/single/levels.h"

namespace lode::subgraph {
namespace {

// Fewer would make uneven halves, and more would be repeated by more shards.
constexpr size_t kPatternsWorthHalving = 24;

uint64_t FirstKey(const Pattern& code) { return MixKey(0, code.labels[0]); }

uint64_t NextKey(uint64_t key, const Pattern& code, const PatternEdge& edge) {
  return MixKey(MixKey(key, uint64_t{edge.from} << 32 | edge.to),
                KeyOf(edge.label, code.labels[edge.to]));
}

uint64_t KeyOfCode(const Pattern& code) {
  uint64_t key = FirstKey(code);
  for (const PatternEdge& edge : code.edges) key = NextKey(key, code, edge);
  return key;
}

// Codes that begin alike stand together. They hold many of one another's
// subpatterns, so a half can still prune by those.
bool ComesBefore(const Frequent* first, const Frequent* second) {
  const Pattern& a = first->pattern;
  const Pattern& b = second->pattern;
  if (a.labels[0] != b.labels[0]) return a.labels[0] < b.labels[0];
  for (size_t i = 0; i < a.edges.size(); ++i) {
    const auto step = [i](const Pattern& code) {
      return std::tie(code.edges[i], code.labels[code.edges[i].to]);
    };
    if (step(a) != step(b)) return step(a) < step(b);
  }
  return false;
}

}  // namespace

Stretch ShardGroup::StretchOf(const Pattern& code) const {
  return {place_, is_alone() ? 0 : KeyOfCode(code)};
}

std::vector<Frequent*> ShardGroup::Take(
    std::span<const std::unique_ptr<Frequent>> level,
    absl::FunctionRef<uint64_t(const Frequent&)> cost) {
  std::vector<Frequent*> all;
  MakeRoom(all, level.size());
  for (const auto& frequent : level) all.push_back(frequent.get());
  if (is_alone()) return all;
  std::ranges::sort(all, ComesBefore);
  std::vector<uint64_t> costs_before = {0};
  MakeRoom(costs_before, all.size());
  for (const Frequent* frequent : all)
    costs_before.push_back(costs_before.back() + cost(*frequent));

  size_t begin = 0;
  size_t end = all.size();
  while (!is_alone() && end - begin >= kPatternsWorthHalving) {
    const uint32_t half = place_.count / 2;
    const uint64_t even =
        costs_before[begin] +
        PartOf(costs_before[end] - costs_before[begin], half, place_.count);
    const size_t middle = std::clamp<size_t>(
        std::ranges::lower_bound(costs_before, even) - costs_before.begin(),
        begin + 1, end - 1);
    const bool is_first = place_.index < half;
    (is_first ? end : begin) = middle;
    place_ = is_first ? Shard{place_.index, half}
                      : Shard{place_.index - half, place_.count - half};
  }
  const size_t given = given_away_.size() + all.size() - (end - begin);
  Afford(3 * sizeof(uint64_t) * given);
  given_away_.reserve(given);
  for (size_t i = 0; i < all.size(); ++i) {
    if (i < begin || i >= end) GiveAway(all[i]->pattern);
  }
  return {all.begin() + begin, all.begin() + end};
}

void ShardGroup::GiveAway(const Pattern& code) {
  given_away_.insert(KeyOfCode(code));
}

bool ShardGroup::IsForeign(const Pattern& code) const {
  if (given_away_.empty()) return false;
  uint64_t key = FirstKey(code);
  for (const PatternEdge& edge : code.edges) {
    if (given_away_.contains(key)) return true;
    key = NextKey(key, code, edge);
  }
  return false;
}

}  // namespace lode::subgraph
