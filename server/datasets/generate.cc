#include "server/datasets/generate.h"

#include <iterator>
#include <string>
#include <string_view>

#include "base/status.h"
#include "core/graph/planted.h"
#include "server/datasets/requests.h"

namespace lode {
namespace {

using Send = absl::FunctionRef<bool(const v1::File&)>;

// Sends a table of two columns in pieces. No cell needs quotes.
class TableSender {
 public:
  TableSender(v1::FileRole role, const std::string& name, Send send)
      : send_(send) {
    piece_.set_role(role);
    piece_.set_name(name);
  }

  void AddRow(std::string_view first, std::string_view second) {
    if (!listening_) return;
    fmt::format_to(std::back_inserter(*piece_.mutable_data()), "{},{}\n", first,
                   second);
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
  TableSender table(v1::FILE_ROLE_GRAPH, "edges.csv", send);
  table.AddRow("source", "target");
  for (VertexId u = 0; u < graph.vertex_count(); ++u) {
    for (const VertexId v : graph.neighbors(u)) {
      if (u < v) table.AddRow(graph.vertex_names()[u], graph.vertex_names()[v]);
    }
  }
  return table.Flush();
}

bool SendItems(const Graph& graph, Send send) {
  TableSender table(v1::FILE_ROLE_ITEMS, "items.csv", send);
  table.AddRow("vertex", "item");
  for (VertexId v = 0; v < graph.vertex_count(); ++v) {
    if (graph.neighbors(v).empty()) continue;  // The edges cannot name it.
    for (const ItemId item : graph.items(v)) {
      table.AddRow(graph.vertex_names()[v], graph.item_names()[item]);
    }
  }
  return table.Flush();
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
  if (!request.has_planted()) return InvalidArgument("`generator` is not set");
  LODE_ASSIGN_OR_RETURN(const PlantedGraph planted,
                        GeneratePlanted(FromProto(request.planted())));
  if (SendEdges(planted.graph, send) && SendItems(planted.graph, send)) {
    return absl::OkStatus();
  }
  return absl::CancelledError("the caller has gone");
}

}  // namespace lode
