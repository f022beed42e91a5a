#include "core/subgraph/collection/symmetries.h"

#include <algorithm>
#include <utility>

namespace lode::subgraph {

std::span<const SymmetryFinder::Vertices> SymmetryFinder::Find(uint32_t graph) {
  constexpr int64_t kStepsPerArc = 256;
  first_ = graph_.source.arrays().graph_starts[graph];
  size_ = graph_.source.vertices_of(graph).size();
  steps_left_ = kStepsPerArc * (graph_.arcs.starts[first_ + size_] -
                                graph_.arcs.starts[first_]);
  moved_.assign(size_, {});
  std::fill_n(partners_.begin(), size_, kFixed);
  Colour();
  for (uint32_t v = 0; v < size_; ++v) TrySiblings(ArcsOf(v));

  // A swap that fixes no neighbour is of use only where an occurrence starts.
  std::array<uint8_t, 256> latest = {};  // By a part of the colour.
  for (uint32_t v = 0; v < size_; ++v) {
    const uint32_t lower = std::exchange(latest[colours_[v] >> 24], v);
    if (lower < v && colours_[lower] == colours_[v] && !moved_[v].Any())
      TrySwap(lower, v);
  }
  return moved_;
}

void SymmetryFinder::Colour() {
  constexpr int kRounds = 4;
  const auto mix = [](uint32_t value) {
    value *= 0x9E3779B1;
    return (value ^ (value >> 15)) * 0x85EBCA77;
  };
  // One flat list, as the ends of each vertex's arcs could not be predicted.
  edges_.clear();
  for (uint32_t v = 0; v < size_; ++v) {
    colours_[v] = mix(graph_.labels[first_ + v] + 1);
    for (const Arc& arc : ArcsOf(v))
      edges_.push_back({v, TargetOf(arc), arc.type});
  }
  std::array<uint32_t, Vertices::kCapacity> sums;
  for (int round = 0; round < kRounds; ++round) {
    std::copy_n(colours_.begin(), size_, sums.begin());
    for (const auto [from, to, type] : edges_)
      sums[from] += mix(colours_[to] + type);
    std::copy_n(sums.begin(), size_, colours_.begin());
  }
}

// Each target with the nearest lower one that looks the same.
void SymmetryFinder::TrySiblings(std::span<const Arc> arcs) {
  for (size_t i = 1; i < arcs.size(); ++i) {
    const uint32_t v = TargetOf(arcs[i]);
    for (size_t j = i; j-- > 0 && arcs[j].type == arcs[i].type;) {
      if (colours_[TargetOf(arcs[j])] != colours_[v]) continue;
      if (moved_[v].Count() != 2) TrySwap(TargetOf(arcs[j]), v);
      break;
    }
  }
}

bool SymmetryFinder::HasArc(uint32_t v, uint32_t type, uint32_t target) {
  --steps_left_;
  return std::ranges::binary_search(ArcsOf(v), Arc{type, first_ + target});
}

void SymmetryFinder::Pair(uint32_t a, uint32_t b) {
  partners_[a] = b;
  partners_[b] = a;
  paired_.push_back(a);
  paired_.push_back(b);
}

// Pairs those neighbours that `a` does not share with its partner.
bool SymmetryFinder::MatchArcs(uint32_t a) {
  const uint32_t b = partners_[a];
  for (const Arc& arc : ArcsOf(a)) {
    const uint32_t x = TargetOf(arc);
    if (partners_[x] != kFixed || HasArc(b, arc.type, x)) continue;
    const auto match = std::ranges::find_if(ArcsOf(b), [&](const Arc& other) {
      const uint32_t y = TargetOf(other);
      --steps_left_;
      return other.type == arc.type && partners_[y] == kFixed &&
             colours_[y] == colours_[x] && !HasArc(a, arc.type, y);
    });
    if (match == ArcsOf(b).end()) return false;
    Pair(x, TargetOf(*match));
  }
  return true;
}

void SymmetryFinder::TrySwap(uint32_t a, uint32_t b) {
  if (steps_left_ <= 0) return;
  paired_.clear();
  Pair(a, b);
  bool holds = true;
  for (size_t i = 0; i < paired_.size() && holds; i += 2)
    holds = MatchArcs(paired_[i]);

  // The pairing was a guess. This alone makes it an automorphism.
  Vertices moved = {};
  for (const uint32_t v : paired_) {
    moved.Add(v);
    const auto is_kept = [&](const Arc& arc) {
      const uint32_t x = TargetOf(arc);
      return HasArc(partners_[v], arc.type,
                    partners_[x] == kFixed ? x : partners_[x]);
    };
    holds = holds &&
            graph_.labels[first_ + v] == graph_.labels[first_ + partners_[v]] &&
            std::ranges::all_of(ArcsOf(v), is_kept);
  }
  for (const uint32_t v : paired_) {
    // The fewer it moves, the more occurrences it fixes.
    if (holds && partners_[v] < v &&
        (!moved_[v].Any() || paired_.size() < moved_[v].Count()))
      moved_[v] = moved;
    partners_[v] = kFixed;
  }
}

}  // namespace lode::subgraph
