#include "core/quantitative/symmetries.h"

#include <algorithm>

namespace lode::quantitative {
namespace {

constexpr size_t kMaxFound = 48;
constexpr size_t kMaxSteps = 10'000;

struct Finder {
  bool Fits(uint32_t u) const {
    return std::ranges::all_of(pattern.edges, [&](const PatternEdge& edge) {
      if (std::max(edge.from, edge.to) != u) return true;
      return std::ranges::any_of(pattern.edges, [&](const PatternEdge& other) {
        return other.label == edge.label &&
               std::minmax(other.from, other.to) ==
                   std::minmax(images[edge.from], images[edge.to]);
      });
    });
  }

  void Extend() {
    const auto u = static_cast<uint32_t>(images.size());
    if (u == pattern.size() && !std::ranges::is_sorted(images))
      found.push_back(images);
    for (uint32_t v = 0; u < pattern.size() && v < pattern.size(); ++v) {
      if (found.size() == kMaxFound || ++steps > kMaxSteps) return;
      if (pattern.labels[v] != pattern.labels[u] ||
          std::ranges::count(images, v) > 0)
        continue;
      images.push_back(v);
      if (Fits(u)) Extend();
      images.pop_back();
    }
  }

  const Pattern& pattern;
  std::vector<uint32_t> images;
  std::vector<std::vector<uint32_t>> found;
  size_t steps = 0;
};

}  // namespace

std::vector<std::vector<uint32_t>> SomeAutomorphisms(const Pattern& pattern) {
  Finder finder = {pattern};
  finder.Extend();
  return finder.found;
}

}  // namespace lode::quantitative
