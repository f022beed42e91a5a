#include "core/subgraph/collection/covering.h"

#include <algorithm>

namespace lode::subgraph {
namespace {

// Past so many maps in one graph, a search for each addition is quicker.
constexpr uint64_t kMaxScannedMaps = 4096;
// Of one merged occurrence. To look at fewer can only make the search longer.
constexpr uint64_t kMaxTwinMaps = 8;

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

bool CoverCheck::IsCovered(const Node& node, uint64_t support) {
  if (!options_.HasRoom(node.pattern, /*new_vertex=*/false)) return false;
  if (precedents_.Cover(node, support) || CountOnLists(node, support))
    return true;
  precedents_.Remember(node);
  return false;
}

bool CoverCheck::CountOnLists(const Node& node, uint64_t support) {
  additions_.Start(node.pattern, node.support - support);
  images_.resize(node.pattern.size());
  const LegList& list = node.parent->list;
  const bool is_open = list.ForEachGraph(
      node.place, [&](uint32_t graph, std::span<const LegList::Leg> legs) {
        uint64_t maps = 0;
        const auto scan = [&] {
          return additions_.Scan(images_) && ++maps < kMaxScannedMaps;
        };
        const auto scan_one = [&](const LegList::Leg& leg) {
          if (leg.candidate != node.place) return true;
          list.PutOneMapBy(leg, images_);
          return additions_.Scan(images_);
        };
        const auto scan_all = [&](const LegList::Leg& leg) {
          return leg.candidate != node.place ||
                 list.ForEachMapBy(leg, images_, scan);
        };
        // One map of each occurrence mostly shows all that is still hoped for.
        if (additions_.admits_new() || std::ranges::all_of(legs, scan_one))
          std::ranges::find_if_not(legs, scan_all);
        if (maps == kMaxScannedMaps) additions_.Search(graph, matcher_);
        return additions_.highest_count() < support && additions_.EndUnit() &&
               !matcher_.context().stopped();
      });
  if (!is_open) return additions_.highest_count() >= support;
  return CountByMatching(node.pattern,
                         std::span(node.list.unlisted).first(node.searched),
                         support);
}

std::optional<Gain> CoverCheck::FindLastingGain(const Node& node) {
  if (!node.list.unlisted.empty()) return {};
  additions_.Start(node.pattern, /*slack=*/0);
  images_.resize(node.pattern.size());
  const bool all_have_one = node.list.ForEachOccurrence(
      [&](uint32_t /*graph*/, std::span<const LegList::Leg> legs) {
        if (!reach_.Set(node, legs)) return true;
        uint64_t maps = 0;
        const auto scan = [&] {
          ++maps;
          return additions_.Scan(images_, &reach_) && maps < kMaxTwinMaps;
        };
        node.list.PutOneMap(legs[0].occurrence, images_);
        if (scan()) node.list.ForEachMap(legs[0].occurrence, images_, scan);
        return additions_.EndUnit() && !matcher_.context().stopped();
      });
  if (!all_have_one || additions_.highest_count() == 0) return {};
  return additions_.LeastGain();
}

}  // namespace lode::subgraph
