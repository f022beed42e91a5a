#ifndef LODE_SERVER_DATASETS_ELEMENTS_H_
#define LODE_SERVER_DATASETS_ELEMENTS_H_

#include <cstdint>
#include <string>
#include <vector>

#include <absl/container/flat_hash_set.h>
#include <absl/status/statusor.h>

#include "core/graph/builder.h"
#include "core/io/import.h"
#include "lode/v1/dataset.pb.h"

namespace lode {

// Makes a graph of vertices and edges that come as messages.
class ElementsReader {
 public:
  // An error names the vertex or edge by its place among all so far.
  absl::Status Add(const v1::Elements& elements);

  // Of the options, `derive` alone applies.
  absl::StatusOr<Imported> Finish(const ImportOptions& options,
                                  ImportProgress& progress) &&;

 private:
  absl::Status AddVertex(const v1::Vertex& vertex);
  absl::Status AddEdge(const v1::Edge& edge);

  GraphBuilder builder_;
  absl::flat_hash_set<VertexId> listed_;  // Those that came as a Vertex.
  NameInterner graphs_;
  uint64_t vertex_count_ = 0;
  uint64_t edge_count_ = 0;
};

}  // namespace lode

#endif  // LODE_SERVER_DATASETS_ELEMENTS_H_
