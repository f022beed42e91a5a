// What GraphML and its kin have in common: vertices and edges with keyed
// values.

#ifndef LODE_CORE_IO_GRAPHS_PROPERTY_GRAPH_H_
#define LODE_CORE_IO_GRAPHS_PROPERTY_GRAPH_H_

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <absl/container/flat_hash_map.h>

#include "core/graph/builder.h"
#include "core/io/bytes/text.h"
#include "core/io/options.h"

namespace lode {

struct Property {
  std::string_view key;
  std::string_view value;
  bool is_number;  // By the file's own account.
};

// Places are offsets in the text, which become lines only in a message.
class PropertyGraph {
 public:
  using Properties = std::vector<Property>;

  PropertyGraph(Text& text, const ImportOptions& options, GraphBuilder& graph)
      : text_(text), options_(options), graph_(graph) {}

  // With no name, it gets its number from 0.
  absl::Status BeginGraph(std::string_view name);
  // A graph's vertices come before its edges, which refer to them by `id`.
  absl::Status AddVertex(size_t place, std::string_view id,
                         std::string_view name, const Properties& properties);
  absl::Status AddEdge(size_t place, std::string_view source,
                       std::string_view target, bool is_directed,
                       const Properties& properties);
  absl::Status Finish();

  // These two take the builder's own ids, and the vertices may be added later.
  absl::Status AddProperty(size_t place, VertexId v, const Property& property);
  // Every edge passes here. With no `is_directed`, it waits for the next call
  // of SettleDirections(), as a file may say that after its edges. A graph has
  // only such edges, or none.
  absl::Status Join(size_t place, VertexId u, VertexId v,
                    std::optional<bool> is_directed,
                    const Properties& properties);
  void SettleDirections(bool are_directed);

  // `text` as a name, unless it passes the limit.
  absl::StatusOr<std::string> Clean(size_t place, std::string_view text) const;

 private:
  // A key of vertices. It is an attribute if all its values are numbers.
  struct Column {
    std::vector<std::pair<VertexId, double>> numbers;
    bool has_text = false;
    uint64_t infinities = 0;
    size_t first_infinity = 0;
  };
  struct EdgeKey {
    bool is_label;
    bool is_weight;
  };

  absl::StatusOr<std::optional<double>> NumberOf(
      size_t place, const Property& property) const;
  const EdgeKey& EdgeKeyOf(std::string_view key);
  absl::Status CheckChosenKeys() const;
  absl::Status AddAttributes();

  Text& text_;
  const ImportOptions& options_;
  GraphBuilder& graph_;
  uint32_t graph_count_ = 0;
  absl::flat_hash_map<std::string, VertexId> ids_;  // Of the graph at hand.
  std::map<std::string, Column, std::less<>> columns_;
  std::map<std::string, EdgeKey, std::less<>> edge_keys_;
  uint64_t directed_ = 0;
  uint64_t unsettled_ = 0;
  uint64_t weak_ = 0;
};

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_PROPERTY_GRAPH_H_
