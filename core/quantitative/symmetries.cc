#include "core/quantitative/symmetries.h"

#include <algorithm>
#include <ranges>

#include "core/pattern/links.h"

namespace lode::quantitative {
namespace {

constexpr size_t kMaxListed = 128;
constexpr size_t kMaxSteps = 10'000;

}  // namespace

Symmetries::Symmetries(const Pattern& code)
    : code_(code),
      edges_(size_t{code.size()} * code.size()),
      degrees_(code.size()) {
  for (const auto [u, v, label] : code.edges) {
    edges_[u * code.size() + v] = label + 1;
    edges_[v * code.size() + u] = subgraph::Reversed(label) + 1;
    ++degrees_[u];
    ++degrees_[v];
  }
  std::vector<uint32_t> images;
  size_t steps = 0;
  List(images, steps);
  is_rigid_ = some_.empty() && steps <= kMaxSteps;
}

bool Symmetries::Fits(std::span<const uint32_t> images) const {
  const uint32_t u = images.size() - 1;
  const uint32_t v = images[u];
  if (code_.labels[u] != code_.labels[v] || degrees_[u] != degrees_[v])
    return false;
  for (uint32_t x = 0; x < u; ++x) {
    if (images[x] == v || edge(u, x) != edge(v, images[x])) return false;
  }
  return true;
}

bool Symmetries::AreTwins(uint32_t u, uint32_t v) const {
  for (uint32_t x = 0; x < code_.size(); ++x) {
    if (x != u && x != v && edge(u, x) != edge(v, x)) return false;
  }
  return edge(u, v) == edge(v, u);
}

void Symmetries::List(std::vector<uint32_t>& images, size_t& steps) {
  if (images.size() == code_.size()) {
    if (!std::ranges::is_sorted(images)) some_.push_back(images);
    return;
  }
  for (uint32_t v = 0; v < code_.size(); ++v) {
    if (some_.size() == kMaxListed || ++steps > kMaxSteps) return;
    images.push_back(v);
    if (Fits(images)) List(images, steps);
    images.pop_back();
  }
}

bool Symmetries::IsLeast(std::span<const uint32_t> colors,
                         std::span<const uint32_t> ranks) const {
  std::vector<uint32_t> images;
  return is_rigid_ || !FindSmaller(colors, ranks, false, images);
}

// `is_smaller`: the ranks of `images` are smaller already.
bool Symmetries::FindSmaller(std::span<const uint32_t> colors,
                             std::span<const uint32_t> ranks, bool is_smaller,
                             std::vector<uint32_t>& images) const {
  const uint32_t u = images.size();
  if (u == code_.size()) return is_smaller;
  uint32_t tried = code_.size();
  for (uint32_t v = 0; v < code_.size(); ++v) {
    if (colors[v] != colors[u] || (!is_smaller && ranks[v] > ranks[u]))
      continue;
    images.push_back(v);
    // A twin of the same rank would fare no better.
    if (Fits(images) && (tried == code_.size() || ranks[tried] != ranks[v] ||
                         !AreTwins(tried, v))) {
      tried = v;
      if (FindSmaller(colors, ranks, is_smaller || ranks[v] < ranks[u], images))
        return true;
    }
    images.pop_back();
  }
  return false;
}

}  // namespace lode::quantitative
