#ifndef LODE_CORE_QUANTITATIVE_SYMMETRIES_H_
#define LODE_CORE_QUANTITATIVE_SYMMETRIES_H_

#include <cstdint>
#include <span>
#include <vector>

#include "core/pattern/pattern.h"

namespace lode::quantitative {

// For each of `size` vertices, how many come before it.
template <typename Less>
std::vector<uint32_t> RankVertices(uint32_t size, Less less) {
  std::vector<uint32_t> ranks(size);
  for (uint32_t u = 0; u < size; ++u) {
    for (uint32_t v = 0; v < size; ++v) ranks[u] += less(v, u) ? 1 : 0;
  }
  return ranks;
}

// The automorphisms of a DFS code, each as the image of each vertex. Immutable.
class Symmetries {
 public:
  explicit Symmetries(const Pattern& code);

  // All but the identity, unless there are many.
  std::span<const std::vector<uint32_t>> some() const { return some_; }

  // Whether none that keeps the vertices' `colors` makes the sequence of their
  // `ranks` smaller.
  bool IsLeast(std::span<const uint32_t> colors,
               std::span<const uint32_t> ranks) const;

 private:
  // Whether the last of `images` agrees with those before it.
  bool Fits(std::span<const uint32_t> images) const;
  bool AreTwins(uint32_t u, uint32_t v) const;
  void List(std::vector<uint32_t>& images, size_t& steps);
  bool FindSmaller(std::span<const uint32_t> colors,
                   std::span<const uint32_t> ranks, bool is_smaller,
                   std::vector<uint32_t>& images) const;

  // 0 for none, and otherwise 1 more than its label as `u` sees it.
  uint32_t edge(uint32_t u, uint32_t v) const {
    return edges_[u * code_.size() + v];
  }

  const Pattern& code_;
  std::vector<uint32_t> edges_;
  std::vector<uint32_t> degrees_;
  std::vector<std::vector<uint32_t>> some_;
  bool is_rigid_ = false;  // It is known to have none.
};

}  // namespace lode::quantitative

#endif  // LODE_CORE_QUANTITATIVE_SYMMETRIES_H_
