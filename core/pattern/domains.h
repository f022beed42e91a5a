#ifndef LODE_CORE_PATTERN_DOMAINS_H_
#define LODE_CORE_PATTERN_DOMAINS_H_

#include <algorithm>
#include <bit>
#include <cstdint>
#include <ranges>
#include <span>
#include <vector>

#include "base/afford.h"
#include "core/pattern/pattern.h"
#include "core/pattern/ranked_graph.h"

namespace lode::subgraph {

// A view of a set of a single graph's vertices, all of one label.
template <typename Word>
struct VertexSet {
  bool Has(uint32_t v) const {
    return (words[(v - first) / 64] >> ((v - first) % 64)) & 1;
  }
  void Add(uint32_t v) const { words[(v - first) / 64] |= Bit(v); }
  void Remove(uint32_t v) const { words[(v - first) / 64] &= ~Bit(v); }

  template <typename Other>
  void KeepCommon(const VertexSet<Other>& other) const {
    for (size_t i = 0; i < words.size(); ++i) words[i] &= other.words[i];
  }
  template <typename Other>
  void AddAll(const VertexSet<Other>& other) const {
    for (size_t i = 0; i < words.size(); ++i) words[i] |= other.words[i];
  }

  template <typename Other>
  bool HasAll(const VertexSet<Other>& other) const {
    for (size_t i = 0; i < words.size(); ++i) {
      if ((other.words[i] & ~words[i]) != 0) return false;
    }
    return true;
  }

  uint32_t Count() const {
    uint32_t count = 0;
    for (const uint64_t word : words) count += std::popcount(word);
    return count;
  }

  // In rising order, while `visit` returns true. It may remove its vertex.
  template <typename Visit>
  bool ForEach(Visit visit) const {
    for (size_t i = 0; i < words.size(); ++i) {
      for (uint64_t rest = words[i]; rest != 0; rest &= rest - 1) {
        if (!visit(static_cast<uint32_t>(first + 64 * i +
                                         std::countr_zero(rest)))) {
          return false;
        }
      }
    }
    return true;
  }

  uint64_t Bit(uint32_t v) const { return uint64_t{1} << ((v - first) % 64); }

  std::span<Word> words;
  uint32_t first;  // The label's first vertex.
};

// For each vertex of a pattern, the vertices of a single graph that it may be
// mapped to. The vertices of an orbit share one set.
class Domains {
 public:
  Domains() = default;

  // With every vertex of the right label. With no `orbits`, none share.
  Domains(const RankedGraph& graph, const Pattern& pattern,
          std::span<const uint32_t> orbits = {}) {
    Reshape(graph, pattern, orbits);
    for (uint32_t u = 0; u < size(); ++u) {
      if (owner(u) != u) continue;
      const std::span<uint64_t> words = (*this)[u].words;
      std::ranges::fill(words, ~uint64_t{0});
      words.back() >>= (64 - graph.holders[pattern.labels[u]].size() % 64) % 64;
    }
  }

  // Makes empty sets those of another pattern, and touches none of their words.
  void Reshape(const RankedGraph& graph, const Pattern& pattern,
               std::span<const uint32_t> orbits) {
    places_.clear();
    places_.reserve(pattern.size());
    uint32_t end = 0;
    for (uint32_t u = 0; u < pattern.size(); ++u) {
      if (!orbits.empty() && orbits[u] != u) {
        places_.push_back(places_[orbits[u]]);
        continue;
      }
      const std::span<const uint32_t> all = graph.holders[pattern.labels[u]];
      const auto width = static_cast<uint32_t>((all.size() + 63) / 64);
      places_.push_back({end, width, all[0], u});
      end += width;
    }
    if (end > words_.size()) words_ = Filled<uint64_t>(end);
  }

  uint32_t size() const { return static_cast<uint32_t>(places_.size()); }
  // The lowest vertex that shares the set of `u`.
  uint32_t owner(uint32_t u) const { return places_[u].owner; }

  VertexSet<uint64_t> operator[](uint32_t u) {
    return {{&words_[places_[u].start], places_[u].size}, places_[u].first};
  }
  VertexSet<const uint64_t> operator[](uint32_t u) const {
    return {{&words_[places_[u].start], places_[u].size}, places_[u].first};
  }

  uint32_t LeastCount() const {
    uint32_t least = ~uint32_t{0};
    for (uint32_t u = 0; u < size(); ++u)
      least = std::min(least, (*this)[u].Count());
    return least;
  }

  void AddAll(const Domains& other) {
    for (uint32_t u = 0; u < size(); ++u) (*this)[u].AddAll(other[u]);
  }
  bool HasAll(const Domains& other) const {
    return std::ranges::all_of(std::views::iota(0U, size()), [&](uint32_t u) {
      return (*this)[u].HasAll(other[u]);
    });
  }

  // One that the memory budget has allowed.
  Domains Copy() const {
    Afford(words().size_bytes());
    return *this;
  }

  // The source's vertices that are in any of the sets, in rising order.
  std::vector<VertexId> Originals(const RankedGraph& graph) const {
    std::vector<VertexId> all;
    for (uint32_t u = 0; u < size(); ++u) {
      if (owner(u) != u) continue;
      (*this)[u].ForEach([&](uint32_t v) {
        Append(all, graph.originals[v]);
        return true;
      });
    }
    std::ranges::sort(all);
    all.erase(std::ranges::unique(all).begin(), all.end());
    return all;
  }

  void Clear() { std::ranges::fill(words_, 0); }
  std::span<const uint64_t> words() const { return words_; }

 private:
  struct Place {
    uint32_t start;
    uint32_t size;
    uint32_t first;
    uint32_t owner;
  };

  std::vector<Place> places_;
  std::vector<uint64_t> words_;
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_PATTERN_DOMAINS_H_
