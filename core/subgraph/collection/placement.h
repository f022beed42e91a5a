// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_PLACEMENT_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_PLACEMENT_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/afford.h"
#include "core/pattern/pattern.h"
#include "core/pattern/ranked_graph.h"

namespace lode::subgraph {

// A pattern laid on the data by one map, which can be looked up both ways.
// Further vertices may be pushed on after the pattern's own.
class Placement {
 public:
  static constexpr uint32_t kFree = ~uint32_t{0};

  explicit Placement(const RankedGraph& graph)
      : owners_(Filled(graph.labels.size(), kFree)) {}

  void SetPattern(const Pattern& pattern) {
    pattern_size_ = pattern.size();
    degrees_.assign(pattern_size_, 0);
    joined_.assign(size_t{pattern_size_} * pattern_size_, false);
    for (const auto [from, to, label] : pattern.edges) {
      ++degrees_[from];
      ++degrees_[to];
      joined_[size_t{from} * pattern_size_ + to] = true;
      joined_[size_t{to} * pattern_size_ + from] = true;
    }
  }

  void Place(std::span<const uint32_t> images) {
    for (const uint32_t vertex : images_) owners_[vertex] = kFree;
    images_.assign(images.begin(), images.end());
    for (uint32_t u = 0; u < images.size(); ++u) owners_[images[u]] = u;
  }
  void Push(uint32_t vertex) {
    owners_[vertex] = size();
    images_.push_back(vertex);
  }
  void Pop() {
    owners_[images_.back()] = kFree;
    images_.pop_back();
  }

  uint32_t size() const { return static_cast<uint32_t>(images_.size()); }
  uint32_t image(uint32_t u) const { return images_[u]; }
  uint32_t owner(uint32_t vertex) const { return owners_[vertex]; }

  bool IsOfPattern(uint32_t u) const { return u < pattern_size_; }
  uint32_t degree(uint32_t u) const { return degrees_[u]; }
  // Whether the pattern has both, and an edge between them.
  bool Joins(uint32_t u, uint32_t v) const {
    return IsOfPattern(std::max(u, v)) &&
           joined_[size_t{u} * pattern_size_ + v];
  }

 private:
  uint32_t pattern_size_ = 0;
  std::vector<uint32_t> degrees_;
  std::vector<bool> joined_;  // A matrix.
  std::vector<uint32_t> images_;
  std::vector<uint32_t> owners_;  // By data vertex.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_PLACEMENT_H_
