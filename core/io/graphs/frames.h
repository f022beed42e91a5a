// Attributes that come from the graph's own shape, now and in earlier frames of
// time.

#ifndef LODE_CORE_IO_GRAPHS_FRAMES_H_
#define LODE_CORE_IO_GRAPHS_FRAMES_H_

#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "core/graph/builder.h"
#include "core/io/bytes/progress.h"
#include "core/io/bytes/text.h"
#include "core/io/options.h"

namespace lode {

// A log of contacts, cut into frames from its earliest time on.
class TimedEdges {
 public:
  void Add(std::string_view u, std::string_view v, std::string_view label,
           double time);
  const NameInterner& vertices() const { return vertices_; }

  // After the last Add(). Says in the details of `text` what it made.
  absl::Status Cut(const ImportOptions& options, Text& text);

  // Each contact runs both ways.
  void MarkUndirected() { is_undirected_ = true; }

  // Adds the edges of the frame so many before the last.
  void Fill(uint32_t age, GraphBuilder& graph) const;

 private:
  struct Edge {
    VertexId u;
    VertexId v;
    LabelId label;
    double time;  // After Cut(), the frame's age.
  };

  bool is_undirected_ = false;
  NameInterner vertices_;
  NameInterner labels_;
  std::vector<Edge> edges_;
  std::vector<std::string_view> vertex_names_;
  std::vector<std::string_view> label_names_;
};

// Adds the centralities of `options.derive`. With `frames`, whose last is
// `graph`, a vertex gets them for each frame: 0 where it has no edge. A
// directed graph also gets the values that it would have without directions.
absl::StatusOr<Graph> Derive(Graph graph, const TimedEdges* frames,
                             const ImportOptions& options,
                             ImportProgress& progress);

}  // namespace lode

#endif  // LODE_CORE_IO_GRAPHS_FRAMES_H_
