#include "core/sharing/iss.h"

#include <algorithm>

#include "base/afford.h"

namespace lode {

double IssSet::score() const {
  if (surprise) return surprise->value;
  return static_cast<double>(balance ? *balance : edge_count());
}

uint64_t IssSet::edge_count() const {
  uint64_t edges = 0;
  for (const Iss& subgraph : subgraphs) edges += subgraph.edge_count;
  return edges;
}

bool IssSet::is_explicit() const {
  return std::ranges::any_of(subgraphs, [this](const Iss& subgraph) {
    return subgraph.items.size() == items.size();
  });
}

void IssSet::SortSubgraphs() {
  std::ranges::sort(subgraphs, [](const Iss& a, const Iss& b) {
    if (a.edge_count != b.edge_count) return a.edge_count > b.edge_count;
    return a.vertices.front() < b.vertices.front();
  });
}

size_t IssSet::bytes() const {
  size_t bytes = sizeof(IssSet) + sizeof(ItemId) * items.size();
  for (const Iss& subgraph : subgraphs) bytes += subgraph.bytes();
  return bytes;
}

std::vector<VertexId> CoverOf(const IssSet& set) {
  std::vector<VertexId> vertices;
  for (const Iss& iss : set.subgraphs) {
    MakeRoom(vertices, iss.vertices.size());
    vertices.insert(vertices.end(), iss.vertices.begin(), iss.vertices.end());
  }
  return vertices;
}

// More shared items say more.
bool WinsTie(const Iss& a, const Iss& b) {
  if (a.items.size() != b.items.size()) return a.items.size() > b.items.size();
  return a.vertices < b.vertices;
}

bool WinsTie(const IssSet& a, const IssSet& b) {
  if (a.items.size() != b.items.size()) return a.items.size() > b.items.size();
  return a.items < b.items;
}

}  // namespace lode
