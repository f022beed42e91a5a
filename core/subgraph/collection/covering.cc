#include "core/subgraph/collection/covering.h"

#include <algorithm>

namespace lode::subgraph {
namespace {

// Past so many maps in one graph, a search for each addition is quicker.
constexpr uint64_t kMaxScannedMaps = 4096;

}  // namespace

bool CoverCheck::IsCovered(const Pattern& pattern,
                           std::span<const uint32_t> graphs, uint64_t support) {
  if (!options_.HasRoom(pattern, /*new_vertex=*/false) ||
      graphs.size() < support)
    return false;
  additions_.Start(pattern, graphs.size() - support);
  return CountByMatching(pattern, graphs, support);
}

bool CoverCheck::CountByMatching(const Pattern& pattern,
                                 std::span<const uint32_t> graphs,
                                 uint64_t support) {
  for (const uint32_t graph : graphs) {
    matcher_.SetPattern(pattern);
    const Matcher::Outcome outcome =
        matcher_.ForEachIn(graph, 4 * kMaxScannedMaps,
                           [&] { return additions_.Scan(matcher_.images()); });
    if (outcome == Matcher::Outcome::kGaveUp)
      additions_.Search(graph, matcher_);
    if (additions_.highest_count() >= support) return true;
    if (!additions_.EndUnit() || matcher_.context().stopped()) return false;
  }
  return false;
}

bool CoverCheck::SuitsSmall(const Pattern& pattern,
                            const Occurrences& list) const {
  return list.is_all_maps() && !graph_.is_directed &&
         graph_.ring_label_count == 0 &&
         options_.HasRoom(pattern, /*new_vertex=*/true);
}

bool CoverCheck::IsCovered(const Node& node, uint64_t support) {
  if (!options_.HasRoom(node.pattern, /*new_vertex=*/false)) return false;
  if (SuitsSmall(node.pattern, node.parent->list)) {
    if (small_.IsCovered(node)) return true;
    if (support == node.support) return false;
  }
  if (precedents_.Cover(node, support) || CountOnLists(node, support))
    return true;
  precedents_.Remember(node);
  return false;
}

bool CoverCheck::CountOnLists(const Node& node, uint64_t support) {
  additions_.Start(node.pattern, node.support - support);
  const bool is_open = node.parent->list.ForEachGraph(
      node.place, [&](uint32_t graph, Maps each_map) {
        uint64_t maps = 0;
        each_map([&](std::span<const uint32_t> map) {
          return additions_.Scan(map) && ++maps < kMaxScannedMaps;
        });
        if (maps == kMaxScannedMaps) additions_.Search(graph, matcher_);
        return additions_.highest_count() < support && additions_.EndUnit() &&
               !matcher_.context().stopped();
      });
  if (!is_open) return additions_.highest_count() >= support;
  return CountByMatching(node.pattern,
                         std::span(node.list.unlisted()).first(node.searched),
                         support);
}

std::optional<Gain> CoverCheck::FindLastingGain(const Node& node) {
  if (!node.list.unlisted().empty()) return {};
  if (SuitsSmall(node.pattern, node.list)) return small_.FindLastingGain(node);
  additions_.Start(node.pattern, /*slack=*/0);
  const bool all_have_one = node.list.ForEachOccurrence(
      graph_.min_support, [&](uint32_t /*graph*/, std::span<const uint32_t> map,
                              std::span<const Leg> legs) {
        if (!reach_.Set(node, legs)) return true;
        additions_.Scan(map, &reach_);
        return additions_.EndUnit() && !matcher_.context().stopped();
      });
  if (!all_have_one || additions_.highest_count() == 0) return {};
  return additions_.LeastGain();
}

void CoverCheck::FindCompanions(Node& node,
                                const std::vector<uint8_t>& is_chain) const {
  std::vector<uint64_t>& companions = node.companions;
  companions.assign(node.list.candidates().size(), ~uint64_t{0});
  const auto has_some = [&](uint32_t child) {
    return (companions[child] & ~(child < 64 ? uint64_t{1} << child : 0)) != 0;
  };
  const auto note = [&](uint32_t /*graph*/, std::span<const uint32_t> /*map*/,
                        std::span<const Leg> legs) {
    uint64_t present = 0;
    for (const Leg& leg : legs) {
      const uint64_t counts =
          leg.target == Leg::kBackward ? 1 : is_chain[leg.target];
      if (leg.candidate < 64) present |= counts << leg.candidate;
    }
    for (const Leg& leg : legs) companions[leg.candidate] &= present;
    return std::ranges::any_of(node.children, has_some);
  };
  if (!node.list.ForEachOccurrence(graph_.min_support, note))
    companions.clear();
}

}  // namespace lode::subgraph
