#include "server/datasets/subgraph.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include <absl/container/flat_hash_map.h>

#include "base/status.h"
#include "base/words.h"
#include "server/datasets/requests.h"

namespace lode {
namespace {

// What a field costs on the wire beyond its text, at most.
constexpr size_t kFieldBytes = 12;

// Sorted.
absl::StatusOr<std::vector<VertexId>> FindVertices(
    const Graph& graph, const v1::GetSubgraphRequest& request) {
  uint32_t number = 0;
  while (!request.graph().empty() &&
         graph.graph_names()[number] != request.graph()) {
    if (++number < graph.graph_count()) continue;
    return NotFound("`graph` is {}, which is not in dataset {}",
                    Quoted(request.graph()), Quoted(request.dataset()));
  }
  std::vector<VertexId> ids;
  for (const std::string& name : request.vertices()) {
    const std::optional<VertexId> id = graph.FindVertex(number, name);
    if (!id) {
      return NotFound("`vertices` has {}, which is not in dataset {}",
                      Quoted(name), Quoted(request.dataset()));
    }
    ids.push_back(*id);
  }
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

// Adds to `chosen`, and keeps it sorted.
void AddNeighbors(const Graph& graph, size_t most,
                  std::vector<VertexId>& chosen) {
  if (most == 0) return;
  absl::flat_hash_map<VertexId, uint32_t> edges;
  for (const VertexId u : chosen) {
    for (const VertexId v : graph.neighbors(u)) {
      MakeRoomInTable(edges);
      ++edges[v];
    }
  }
  for (const VertexId u : chosen) edges.erase(u);
  std::vector<std::pair<VertexId, uint32_t>> near(edges.begin(), edges.end());
  std::ranges::sort(near, {}, [](const auto& entry) {
    return std::pair(~entry.second, entry.first);
  });
  near.resize(std::min(most, near.size()));
  for (const auto& [v, count] : near) chosen.push_back(v);
  std::ranges::sort(chosen);
}

void SetLabelAndAttributes(const Graph& graph, VertexId v, v1::Vertex& vertex) {
  vertex.set_label(std::string(graph.vertex_label_names()[graph.label(v)]));
  for (AttributeId a = 0; a < graph.attribute_names().size(); ++a) {
    if (std::isnan(graph.attribute(a)[v])) continue;
    const std::string name(graph.attribute_names()[a]);
    (*vertex.mutable_attributes())[name] = graph.attribute(a)[v];
  }
}

class PageWriter {
 public:
  PageWriter(const Graph& graph, const std::vector<VertexId>& chosen,
             bool is_directed, v1::Elements& page)
      : graph_(graph),
        chosen_(chosen),
        is_directed_(is_directed),
        page_(page) {}

  // A vertex's steps are itself, then each of its items, then each of its
  // neighbours. Adds those from `step` on. False if the page fills first.
  bool Add(VertexId v, uint64_t& step) {
    const size_t items = graph_.items(v).size();
    v1::Vertex* vertex = nullptr;
    for (; step <= items + graph_.neighbors(v).size(); ++step) {
      if (bytes_ >= PageBudget::kBytes) return false;
      if (step > items) {
        AddEdge(v, step - items - 1);
        continue;
      }
      if (vertex == nullptr) {
        vertex = page_.add_vertices();
        vertex->set_name(Name(v));
        if (step == 0) SetLabelAndAttributes(graph_, v, *vertex);
        bytes_ += vertex->ByteSizeLong() + kFieldBytes;
      }
      if (step == 0) continue;
      const auto item = graph_.item_names()[graph_.items(v)[step - 1]];
      vertex->add_items(item.data(), item.size());
      bytes_ += item.size() + kFieldBytes;
    }
    return true;
  }

 private:
  std::string Name(VertexId v) const {
    return std::string(graph_.vertex_names()[v]);
  }

  void AddEdge(VertexId u, size_t place) {
    const VertexId v = graph_.neighbors(u)[place];
    const LabelId label =
        is_directed_ ? graph_.out_label(u, place) : graph_.edge_label(u, place);
    const bool is_given = is_directed_ ? label != kNoEdge : u < v;
    if (!is_given || !std::ranges::binary_search(chosen_, v)) return;
    v1::Edge& edge = *page_.add_edges();
    edge.set_source(Name(u));
    edge.set_target(Name(v));
    edge.set_label(std::string(graph_.edge_label_names()[label]));
    bytes_ += edge.ByteSizeLong() + kFieldBytes;
  }

  const Graph& graph_;
  const std::vector<VertexId>& chosen_;
  const bool is_directed_;
  v1::Elements& page_;
  size_t bytes_ = 0;
};

}  // namespace

absl::StatusOr<v1::GetSubgraphResponse> GetSubgraph(
    Catalog& catalog, const v1::GetSubgraphRequest& request) {
  LODE_ASSIGN_OR_RETURN(const v1::Dataset dataset,
                        catalog.Get(request.dataset()));
  v1::GetSubgraphRequest listing = request;
  listing.clear_page_token();
  const PageTokens tokens(listing.SerializeAsString() +
                          dataset.create_time().SerializeAsString());
  LODE_ASSIGN_OR_RETURN(const auto start,
                        tokens.ReadNumbers(request.page_token()));
  LODE_ASSIGN_OR_RETURN(const auto graph, catalog.LoadGraph(request.dataset()));
  LODE_ASSIGN_OR_RETURN(auto chosen, FindVertices(*graph, request));
  AddNeighbors(*graph, request.neighbors(), chosen);

  v1::GetSubgraphResponse response;
  response.mutable_elements()->set_graph(request.graph());
  PageWriter writer(*graph, chosen, request.directed() && graph->is_directed(),
                    *response.mutable_elements());
  for (auto [place, step] = start; place < chosen.size(); ++place, step = 0) {
    if (!writer.Add(chosen[place], step)) {
      response.set_next_page_token(tokens.Make(std::array{place, step}));
      break;
    }
  }
  return response;
}

}  // namespace lode
