#include "core/subgraph/collection/precedents.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/afford.h"

namespace lode::subgraph {
namespace {

// Then a pattern at the threshold sets about a third of the bits.
constexpr uint64_t kSampledSupport = 100;
constexpr size_t kMaxRememberedEdges = size_t{1} << 17;
constexpr size_t kMaxCompared = 1024;
constexpr int kMaxTried = 8;
constexpr uint64_t kMaxEmbeddingSteps = 2000;

}  // namespace

Precedents::Precedents(const RankedGraph& graph, const SearchContext& context)
    : context_(context),
      sampled_graphs_(graph.source.graph_count() * kSampledSupport /
                      graph.min_support) {}

bool Precedents::Cover(const Node& node, uint64_t support) {
  sample_ = {};
  graphs_.clear();
  node.parent->list.ListGraphs(node.place, graphs_);
  for (const uint32_t graph : graphs_) {
    if (graph < sampled_graphs_)
      sample_[graph / 64 % sample_.size()] |= uint64_t{1} << (graph % 64);
  }
  std::optional<Embedder> embedder;
  int tried = 0;
  const auto contains = [&](const Entry& entry) {
    for (size_t i = 0; i < sample_.size(); ++i) {
      if ((entry.sample[i] & ~sample_[i]) != 0) return false;
    }
    if (entry.support < support ||
        entry.pattern.edges.size() <= node.pattern.edges.size())
      return false;
    ++tried;
    if (!embedder) embedder.emplace(node.pattern, context_);
    return embedder->FindIn(entry.pattern, kMaxEmbeddingSteps) ==
           Embedder::Outcome::kFound;
  };
  if (support == node.support) {
    const auto latest = latest_.find(std::pair(sample_, node.support));
    for (uint32_t place = latest == latest_.end() ? kNone : latest->second;
         place != kNone && tried < kMaxTried; place = entries_[place].earlier) {
      if (contains(entries_[place])) return true;
    }
    return false;
  }
  for (const Entry& entry :
       entries_ | std::views::reverse | std::views::take(kMaxCompared)) {
    if (contains(entry)) return true;
    if (tried == kMaxTried) break;
  }
  return false;
}

void Precedents::Remember(const Node& node) {
  if (edge_count_ > kMaxRememberedEdges) {
    entries_.clear();
    latest_.clear();
    edge_count_ = 0;
  }
  edge_count_ += node.pattern.edges.size();
  MakeRoomInTable(latest_);
  uint32_t& latest =
      latest_.try_emplace({sample_, node.support}, kNone).first->second;
  Append(entries_, {sample_, node.support, latest, node.pattern});
  latest = entries_.size() - 1;
}

}  // namespace lode::subgraph
