#include "core/subgraph/single/levels.h"

#include <limits>

#include "base/afford.h"
#include "core/subgraph/single/walk.h"

namespace lode::subgraph {
namespace {

// A level's visitor reports as it narrows, so the walk must make each node
// once.
class Adapter final : public PatternVisitor {
 public:
  Adapter(const RankedGraph& graph, const Shard& shard, LevelVisitor& visitor)
      : graph_(graph), group_(shard), visitor_(visitor) {}

  uint64_t LeastSupport() const override { return visitor_.LeastSupport(); }

  bool Narrow(FrequentPattern& found, ImageCounter& counter) override {
    Frequent frequent = {
        found.pattern, found.domains.Unpack(graph_, found.pattern),
        found.support, group_.StretchOf(found.pattern), found.is_crowded};
    counter.SetPattern(found.pattern);
    if (!visitor_.Visit(frequent, counter)) return false;
    visitor_.Leave(frequent, /*saw_all=*/false, counter);
    // The walk takes a parent's domains to be consistent.
    counter.SetPattern(found.pattern);
    if (counter.Count(frequent.domains, 1, 1) == 0) return false;
    found.domains = PackedDomains(frequent.domains);
    found.support = frequent.support;
    found.is_crowded = frequent.is_crowded;
    return true;
  }

  void Report(const FrequentPattern& /*frequent*/, Branch& /*branch*/,
              ImageCounter& /*counter*/) override {}

 private:
  const RankedGraph& graph_;
  const ShardGroup group_;
  LevelVisitor& visitor_;
};

}  // namespace

absl::Status WalkByLevels(const RankedGraph& graph,
                          const PatternOptions& options, bool exact_support,
                          SearchContext& context, LevelVisitor& visitor) {
  SearchContext whole({.memory_bytes = std::numeric_limits<uint64_t>::max()},
                      context, SearchContext::kAllWork);
  Adapter adapter(graph, context.options().shard, visitor);
  WalkSingleGraph(graph, options, exact_support, whole, adapter);
  return absl::OkStatus();
}

Stretch ShardGroup::StretchOf(const Pattern& code) const {
  uint64_t key = 0;
  for (const uint32_t label : code.labels) key = MixKey(key, label);
  for (const auto [from, to, label] : code.edges)
    key = MixKey(MixKey(key, uint64_t{from} << 32 | to), label);
  return {shard_, key};
}

std::vector<Frequent*> ShardGroup::Take(
    std::span<const std::unique_ptr<Frequent>> level,
    absl::FunctionRef<uint64_t(const Frequent&)> /*cost*/) {
  std::vector<Frequent*> all;
  for (const auto& frequent : level) Append(all, frequent.get());
  return all;
}

}  // namespace lode::subgraph
