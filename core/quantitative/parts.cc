#include "core/quantitative/parts.h"

#include <algorithm>
#include <numeric>

#include "base/afford.h"

namespace lode::quantitative {
namespace {

using subgraph::Domains;
using subgraph::ImageCounter;

void KeepOnly(std::span<const Point> points,
              const subgraph::VertexSet<uint64_t>& set) {
  std::ranges::fill(set.words, 0);
  for (const Point& point : points) set.Add(point.vertex);
}

}  // namespace

ImageCounter& DomainCutter::Counter() {
  Worker& worker = workers_.Get(graph_, context_);
  if (worker.pattern != pattern_)
    worker.counter.SetPattern(worker.pattern = pattern_);
  return worker.counter;
}

Part DomainCutter::Whole(const Domains& domains, uint64_t least) {
  Domains shared = domains.Copy();
  Part part = {Domains(graph_, pattern_),
               Counter().Count(shared, least, ImageCounter::kAllImages)};
  for (uint32_t u = 0; u < pattern_.size(); ++u)
    part.images[u].KeepCommon(shared[u]);
  return part;
}

Part DomainCutter::Cut(const Part& whole, uint32_t u,
                       std::span<const Point> points, uint64_t least) {
  Part part = {whole.images.Copy()};
  KeepOnly(points, part.images[u]);
  part.support = Counter().Recount(part.images, u, least);
  return part;
}

void DomainCutter::Locate(const Part& part, std::vector<uint32_t>& located) {
  Counter().Locate(part.images, located);
}

void ListCutter::Describe(Part& part) const {
  part.images.Clear();
  part.weights.resize(weighs_ ? part.images.size() : 0);
  for (uint32_t u = 0; u < part.images.size() && !context_.stopped(); ++u) {
    const auto images = part.images[u];
    if (weighs_) part.weights[u] = Filled<uint32_t>(64 * images.words.size());
    for (const uint32_t member : part.members) {
      images.Add(listed_[member][u]);
      if (weighs_) ++part.weights[u][listed_[member][u] - images.first];
    }
  }
  part.support = part.images.LeastCount();
}

Part ListCutter::Whole() const {
  Part part = {Domains(graph_, listed_.pattern)};
  part.members = Filled<uint32_t>(listed_.count());
  std::iota(part.members.begin(), part.members.end(), 0);
  Describe(part);
  return part;
}

Part ListCutter::Cut(const Part& whole, uint32_t u,
                     std::span<const Point> points, uint64_t least) {
  Part part = {whole.images.Copy()};
  const auto kept = part.images[u];
  KeepOnly(points, kept);
  part.members = Filled<uint32_t>(whole.members.size());
  size_t count = 0;
  for (const uint32_t member : whole.members) {
    part.members[count] = member;
    count += kept.Has(listed_[member][u]) ? 1 : 0;
  }
  part.members.resize(count);
  Describe(part);
  if (part.support < least) part.support = 0;
  return part;
}

void ListCutter::Locate(const Part& part, std::vector<uint32_t>& located) {
  const std::span<const uint32_t> first = listed_[part.members.front()];
  located.insert(located.end(), first.begin(), first.end());
}

}  // namespace lode::quantitative
