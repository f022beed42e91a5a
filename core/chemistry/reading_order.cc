#include "core/chemistry/reading_order.h"

#include <algorithm>
#include <cstdint>
#include <ranges>
#include <tuple>
#include <utility>
#include <vector>

#include "core/graph/rows.h"
#include "core/pattern/cycles.h"

namespace lode {
namespace {

class AtomOrderer {
 public:
  explicit AtomOrderer(const Pattern& pattern)
      : in_ring_(OnCycles(pattern)),
        bonds_(Rows<PatternEdge>::Group(
            pattern.size(),
            [&](auto add) {
              for (uint32_t e = 0; e < pattern.edges.size(); ++e) {
                const PatternEdge& edge = pattern.edges[e];
                add(edge.from, PatternEdge{edge.from, edge.to, e});
                add(edge.to, PatternEdge{edge.to, edge.from, e});
              }
            })),
        parents_(pattern.size(), kNone),
        sizes_(pattern.size()),
        places_(pattern.size(), kNone) {}

  Pattern Run(const Formula& formula) && {
    const uint32_t start = std::ranges::min(
        std::views::iota(uint32_t{0}, static_cast<uint32_t>(sizes_.size())), {},
        [&](uint32_t u) {
          return std::pair(bonds_[u].size(), formula.atoms[u].number);
        });
    Span(start);
    Write(start);
    return std::move(code_);
  }

 private:
  static constexpr uint32_t kNone = ~uint32_t{0};

  // Atoms with few bonds come first, which leads round the rim of fused rings.
  void Span(uint32_t u) {
    sizes_[u] = 1;
    std::ranges::sort(bonds_[u], {}, [&](const PatternEdge& bond) {
      return std::pair(bonds_[bond.to].size(), bond.label);
    });
    for (const PatternEdge& bond : bonds_[u]) {
      if (sizes_[bond.to] > 0) continue;
      parents_[bond.to] = u;
      Span(bond.to);
      sizes_[u] += sizes_[bond.to];
    }
  }

  void Write(uint32_t u) {
    places_[u] = code_.size();
    code_.labels.push_back(u);
    std::ranges::sort(bonds_[u], {}, [&](const PatternEdge& bond) {
      const bool in_ring = in_ring_[bond.label];
      return std::tuple(in_ring, sizes_[bond.to], bond.label);
    });
    for (const auto [from, to, place] : bonds_[u]) {
      if (places_[to] != kNone && to != parents_[u])
        code_.edges.push_back({places_[u], places_[to], place});
    }
    for (const auto [from, to, place] : bonds_[u]) {
      if (parents_[to] != u) continue;
      code_.edges.push_back({places_[u], code_.size(), place});
      Write(to);
    }
  }

  const std::vector<bool> in_ring_;  // By edge.
  Rows<PatternEdge> bonds_;  // By atom. Their labels are the edges' places.
  // By atom: in a depth-first tree, and then in the code.
  std::vector<uint32_t> parents_;
  std::vector<uint32_t> sizes_;
  std::vector<uint32_t> places_;
  Pattern code_;
};

}  // namespace

Pattern InReadingOrder(const Pattern& pattern, const Formula& formula) {
  return AtomOrderer(pattern).Run(formula);
}

}  // namespace lode
