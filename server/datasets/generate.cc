#include "server/datasets/generate.h"

#include <iterator>
#include <string>
#include <string_view>

#include "base/status.h"
#include "core/graph/planted.h"
#include "core/graph/transactions.h"
#include "server/datasets/requests.h"

namespace lode {
namespace {

using Send = absl::FunctionRef<bool(const v1::File&)>;

// Sends a file in pieces. No generated name needs quotes.
class FileSender {
 public:
  FileSender(v1::FileRole role, const std::string& name, Send send)
      : send_(send) {
    piece_.set_role(role);
    piece_.set_name(name);
  }

  template <typename... Args>
  void Add(fmt::format_string<Args...> format, Args&&... args) {
    if (!listening_) return;
    fmt::format_to(std::back_inserter(*piece_.mutable_data()), format,
                   std::forward<Args>(args)...);
    if (piece_.data().size() >= PageBudget::kBytes) Flush();
  }

  // False if the reader has gone.
  bool Flush() {
    listening_ = listening_ && send_(piece_);
    piece_.clear_data();
    return listening_;
  }

 private:
  Send send_;
  v1::File piece_;
  bool listening_ = true;
};

bool SendEdges(const Graph& graph, Send send) {
  FileSender table(v1::FILE_ROLE_GRAPH, "edges.csv", send);
  table.Add("source,target\n");
  for (VertexId u = 0; u < graph.vertex_count(); ++u) {
    for (const VertexId v : graph.neighbors(u)) {
      if (u < v)
        table.Add("{},{}\n", graph.vertex_names()[u], graph.vertex_names()[v]);
    }
  }
  return table.Flush();
}

bool SendItems(const Graph& graph, Send send) {
  FileSender table(v1::FILE_ROLE_ITEMS, "items.csv", send);
  table.Add("vertex,item\n");
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    if (graph.neighbors(v).empty()) continue;  // The edges cannot name it.
    for (const ItemId item : graph.items(v)) {
      table.Add("{},{}\n", graph.vertex_names()[v], graph.item_names()[item]);
    }
  }
  return table.Flush();
}

bool SendCollection(const Graph& graph, Send send) {
  FileSender file(v1::FILE_ROLE_GRAPH, "graphs.lg", send);
  for (uint32_t g = 0; g < graph.graph_count(); ++g) {
    file.Add("t # {}\n", g);
    const VertexId first = graph.vertices_of(g).front();
    for (const VertexId v : graph.vertices_of(g)) {
      file.Add("v {} {}\n", v - first,
               graph.vertex_label_names()[graph.label(v)]);
    }
    for (const VertexId u : graph.vertices_of(g)) {
      for (size_t i = 0; i < graph.neighbors(u).size(); ++i) {
        const VertexId v = graph.neighbors(u)[i];
        if (v < u) continue;
        file.Add("e {} {} {}\n", u - first, v - first,
                 graph.edge_label_names()[graph.edge_label(u, i)]);
      }
    }
  }
  return file.Flush();
}

CollectionOptions FromProto(const v1::CollectionParameters& given) {
  CollectionOptions options;
  if (given.has_graphs()) options.graphs = given.graphs();
  if (given.has_edges()) options.edges = given.edges();
  if (given.has_seed_edges()) options.seed_edges = given.seed_edges();
  if (given.has_seeds()) options.seeds = given.seeds();
  if (given.has_vertex_labels()) options.vertex_labels = given.vertex_labels();
  if (given.has_edge_labels()) options.edge_labels = given.edge_labels();
  if (given.has_seed()) options.seed = given.seed();
  return options;
}

PlantedOptions FromProto(const v1::PlantedParameters& given) {
  PlantedOptions options;
  if (given.has_vertices()) options.vertices = given.vertices();
  if (given.has_edges()) options.edges = given.edges();
  if (given.has_items()) options.items = given.items();
  if (given.has_noise_items()) options.noise_items = given.noise_items();
  if (given.has_sets()) options.sets = given.sets();
  if (given.has_set_items()) options.set_items = given.set_items();
  if (given.has_set_subgraphs()) options.set_subgraphs = given.set_subgraphs();
  if (given.has_subgraph_edges()) {
    options.subgraph_edges = given.subgraph_edges();
  }
  if (given.has_seed()) options.seed = given.seed();
  return options;
}

}  // namespace

absl::Status GenerateFiles(const v1::GenerateFilesRequest& request, Send send) {
  LODE_RETURN_IF_ERROR(RefuseUnknown(request));
  if (request.has_collection()) {
    LODE_ASSIGN_OR_RETURN(const Graph graph,
                          GenerateCollection(FromProto(request.collection())));
    if (SendCollection(graph, send)) return absl::OkStatus();
    return absl::CancelledError("the caller has gone");
  }
  if (!request.has_planted()) return InvalidArgument("`generator` is not set");
  LODE_ASSIGN_OR_RETURN(const PlantedGraph planted,
                        GeneratePlanted(FromProto(request.planted())));
  if (SendEdges(planted.graph, send) && SendItems(planted.graph, send)) {
    return absl::OkStatus();
  }
  return absl::CancelledError("the caller has gone");
}

}  // namespace lode
