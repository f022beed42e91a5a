// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_SUBGRAPH_COLLECTION_PRECEDENTS_H_
#define LODE_CORE_SUBGRAPH_COLLECTION_PRECEDENTS_H_

#include <array>
#include <cstdint>
#include <vector>

#include <absl/container/flat_hash_map.h>

#include "core/pattern/embedder.h"
#include "core/subgraph/collection/node.h"

namespace lode::subgraph {

// Some of the closed or maximal patterns that one thread has found. A larger
// pattern that is no descendant has a smaller code, and so was mostly found
// before. To find a node within one of those is far quicker than to count its
// additions; not to find it proves nothing.
class Precedents {
 public:
  Precedents(const RankedGraph& graph, const SearchContext& context);

  // Whether one of at least that support contains the node, which has a parent.
  bool Cover(const Node& node, uint64_t support);
  // Of the node that was asked about last.
  void Remember(const Node& node);

 private:
  static constexpr uint32_t kNone = ~uint32_t{0};

  // A sample of a pattern's graphs, as bits that several may share.
  using Sample = std::array<uint64_t, 4>;

  struct Entry {
    Sample sample;
    uint32_t support;
    uint32_t earlier;  // With the same sample and support.
    Pattern pattern;
  };

  const SearchContext& context_;
  const uint64_t sampled_graphs_;
  std::vector<uint32_t> graphs_;
  Sample sample_ = {};
  std::vector<Entry> entries_;
  absl::flat_hash_map<std::pair<Sample, uint32_t>, uint32_t> latest_;
  size_t edge_count_ = 0;  // Of all entries.
};

}  // namespace lode::subgraph

#endif  // LODE_CORE_SUBGRAPH_COLLECTION_PRECEDENTS_H_
