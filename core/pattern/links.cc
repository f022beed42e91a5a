#include "core/pattern/links.h"

#include <absl/container/flat_hash_map.h>

#include "base/afford.h"

namespace lode::subgraph {
namespace {

struct LinkedPair {
  uint32_t from;
  uint32_t to;
  Link link;
};

// In the order of their first edges, and each the way that a walk would take
// it.
std::vector<LinkedPair> PairsOf(const Pattern& directed) {
  std::vector<LinkedPair> pairs;
  MakeRoom(pairs, directed.edges.size());
  absl::flat_hash_map<std::pair<uint32_t, uint32_t>, size_t> places;
  places.reserve(directed.edges.size());
  uint32_t last_vertex = 0;
  for (const auto [from, to, label] : directed.edges) {
    const uint32_t low = std::min(from, to);
    const uint32_t high = std::max(from, to);
    const auto [place, is_new] = places.try_emplace({low, high}, pairs.size());
    if (is_new) {
      pairs.push_back({high, low, {kNoEdge, kNoEdge}});
      if (high > last_vertex) std::swap(pairs.back().from, pairs.back().to);
      last_vertex = std::max(last_vertex, high);
    }
    LinkedPair& pair = pairs[place->second];
    (pair.from == from ? pair.link.ahead : pair.link.back) = label;
  }
  return pairs;
}

LinkKind KindOf(const Link& link) {
  if (!link.is_two_way()) return LinkKind::kOneWay;
  return link.ahead == link.back ? LinkKind::kEven : LinkKind::kUneven;
}

}  // namespace

LinkTable::LinkTable(std::vector<Link> links) : links_(std::move(links)) {
  MakeRoom(labels_, links_.size());
  for (const Link& link : links_)
    labels_.emplace_back(link, LinkLabel(KindOf(link), labels_.size()));
  std::ranges::sort(labels_);
}

LinkTable LinkTable::Of(const Pattern& pattern) {
  std::vector<Link> links;
  for (const LinkedPair& pair : PairsOf(pattern))
    links.push_back(pair.link.Upright());
  std::ranges::sort(links);
  links.erase(std::ranges::unique(links).begin(), links.end());
  return LinkTable(std::move(links));
}

uint32_t LinkTable::LabelOf(const Link& link) const {
  const Link upright = link.Upright();
  const auto entry = std::ranges::lower_bound(labels_, std::pair(upright, 0U));
  if (entry == labels_.end() || entry->first != upright) return kAbsent;
  return link == upright ? entry->second : Reversed(entry->second);
}

Link LinkTable::operator[](uint32_t label) const {
  const Link link = links_[label % LinkLabel(LinkKind::kEven, 0) / 2];
  return label % 2 == 0 ? link : Link{link.back, link.ahead};
}

bool LinkTable::Reciprocates(uint32_t two_way, uint32_t one_way) const {
  if (!IsTwoWay(two_way) || IsTwoWay(one_way)) return false;
  const Link both = (*this)[two_way];
  const Link one = (*this)[one_way];
  return both.ahead == one.ahead || both.back == one.back;
}

std::optional<Pattern> LinkTable::Fold(const Pattern& directed) const {
  Pattern folded = {directed.labels};
  for (const auto& [from, to, link] : PairsOf(directed)) {
    folded.edges.push_back({from, to, LabelOf(link)});
    if (folded.edges.back().label == kAbsent) return std::nullopt;
  }
  return folded;
}

void LinkTable::Unfold(Pattern& folded) const {
  folded.is_directed = true;
  for (const auto [from, to, label] : std::exchange(folded.edges, {})) {
    const auto [ahead, back] = (*this)[label];
    if (ahead != kNoEdge) folded.edges.push_back({from, to, ahead});
    if (back != kNoEdge) folded.edges.push_back({to, from, back});
  }
}

}  // namespace lode::subgraph
