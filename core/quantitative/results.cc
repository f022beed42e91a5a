#include "core/quantitative/results.h"

#include <algorithm>
#include <tuple>

#include "core/subgraph/min_code.h"

namespace lode::quantitative {
namespace {

template <typename T>
void AppendBytes(const T& value, std::string& bytes) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof(value));
}

}  // namespace

void PatternResults::Add(const Part& part, const Intervals& intervals,
                         Cutter& cutter) {
  if (!results_.Wants(part.support)) return;
  // For the canonical form, a vertex's label is its rank by label and
  // intervals.
  const auto label = [&](uint32_t u) {
    return graph_.vertex_label_ids[pattern_.labels[u]];
  };
  QuantitativePattern result = {{pattern_, part.support}};
  Pattern& code = result.subgraph.pattern;
  for (uint32_t u = 0; u < code.size(); ++u) {
    code.labels[u] = 0;
    for (uint32_t v = 0; v < code.size(); ++v) {
      const bool is_before = label(v) != label(u) ? label(v) < label(u)
                                                  : intervals[v] < intervals[u];
      code.labels[u] += is_before ? 1 : 0;
    }
  }
  for (PatternEdge& edge : code.edges)
    edge.label = graph_.edge_label_ids[edge.label];
  subgraph::CodeTester tester(results_.context());
  const std::span<const uint32_t> origins = tester.Canonicalize(code);
  for (uint32_t u = 0; u < code.size(); ++u) {
    code.labels[u] = label(origins[u]);
    result.intervals.push_back(intervals[origins[u]]);
  }
  if (!IsNew(result)) return;

  std::vector<uint32_t> located;
  if (where_ && results_.keeps_results()) cutter.Locate(part, located);
  if (results_.context().stopped()) return;
  for (uint32_t u = 0; u < located.size(); ++u) {
    result.subgraph.occurrences.push_back(
        graph_.originals[located[origins[u]]]);
  }
  results_.Add([&]() -> const QuantitativePattern& { return result; });
}

bool PatternResults::IsNew(const QuantitativePattern& result) {
  std::string key;
  for (const PatternEdge& edge : result.subgraph.pattern.edges)
    AppendBytes(edge, key);
  for (uint32_t u = 0; u < pattern_.size(); ++u) {
    AppendBytes(result.subgraph.pattern.labels[u], key);
    AppendBytes(static_cast<uint32_t>(result.intervals[u].size()), key);
    for (const Interval& interval : result.intervals[u]) {
      AppendBytes(interval.attribute, key);
      // Adding zero gives -0 the bytes of 0.
      AppendBytes(interval.min + 0.0, key);
      AppendBytes(interval.max + 0.0, key);
    }
  }
  const MutexLock lock(mutex_);
  return seen_.insert(std::move(key)).second;
}

}  // namespace lode::quantitative
