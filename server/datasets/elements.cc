#include "server/datasets/elements.h"

#include <cmath>
#include <string_view>
#include <utility>

#include "base/status.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/graphs/frames.h"

namespace lode {
namespace {

absl::Status CheckLabel(std::string_view field, std::string_view text) {
  if (text.size() <= kMaxNameBytes) return absl::OkStatus();
  return InvalidArgument("`{}` passes the limit of {}", field,
                         Counted(kMaxNameBytes, "byte"));
}

absl::Status CheckName(std::string_view field, std::string_view text) {
  if (text.empty()) return InvalidArgument("`{}` has an empty name", field);
  return CheckLabel(field, text);
}

}  // namespace

absl::Status ElementsReader::Add(const v1::Elements& elements) {
  LODE_RETURN_IF_ERROR(CheckLabel("graph", elements.graph()));
  builder_.SelectGraph(graphs_.Intern(elements.graph()));
  builder_.NameGraph(elements.graph());
  for (const auto& [name, value] : elements.properties()) {
    LODE_RETURN_IF_ERROR(CheckName("properties", name));
    LODE_RETURN_IF_ERROR(CheckLabel("properties", value));
    builder_.SetProperty(name, value);
  }
  for (const v1::Vertex& vertex : elements.vertices()) {
    if (const absl::Status status = AddVertex(vertex); !status.ok()) {
      return InvalidArgument("vertices[{}]: {}", vertex_count_,
                             Message(status));
    }
    ++vertex_count_;
  }
  for (const v1::Edge& edge : elements.edges()) {
    if (const absl::Status status = AddEdge(edge); !status.ok()) {
      return InvalidArgument("edges[{}]: {}", edge_count_, Message(status));
    }
    ++edge_count_;
  }
  return absl::OkStatus();
}

absl::Status ElementsReader::AddVertex(const v1::Vertex& vertex) {
  if (vertex.name().empty()) return InvalidArgument("`name` is empty");
  LODE_RETURN_IF_ERROR(CheckLabel("name", vertex.name()));
  LODE_RETURN_IF_ERROR(CheckLabel("label", vertex.label()));
  const VertexId v = builder_.AddVertex(vertex.name());
  MakeRoomInTable(listed_);
  if (!listed_.insert(v).second &&
      !(vertex.label().empty() && vertex.attributes().empty())) {
    return InvalidArgument(
        "{} comes again with a `label` or `attributes`; only `items` may",
        Quoted(vertex.name()));
  }
  if (!vertex.label().empty()) builder_.SetLabel(v, vertex.label());
  for (const std::string& item : vertex.items()) {
    LODE_RETURN_IF_ERROR(CheckName("items", item));
    builder_.AddItem(v, item);
  }
  for (const auto& [name, value] : vertex.attributes()) {
    LODE_RETURN_IF_ERROR(CheckName("attributes", name));
    if (!std::isfinite(value)) {
      return InvalidArgument(
          "`attributes` has {} for {}; leave a missing value out", value,
          Quoted(name));
    }
    builder_.SetAttribute(v, name, value);
  }
  return absl::OkStatus();
}

absl::Status ElementsReader::AddEdge(const v1::Edge& edge) {
  LODE_RETURN_IF_ERROR(CheckName("source", edge.source()));
  LODE_RETURN_IF_ERROR(CheckName("target", edge.target()));
  LODE_RETURN_IF_ERROR(CheckLabel("label", edge.label()));
  const VertexId source = builder_.AddVertex(edge.source());
  builder_.AddEdge(source, builder_.AddVertex(edge.target()), edge.label());
  return absl::OkStatus();
}

absl::StatusOr<Imported> ElementsReader::Finish(const ImportOptions& options,
                                                ImportProgress& progress) && {
  const size_t vertices = builder_.vertices().size();
  if (vertices == 0) {
    return InvalidArgument("`elements` has no vertices and no edges");
  }
  LODE_RETURN_IF_ERROR(
      CheckAttributeCells(builder_.attribute_count(), vertices));
  if (options.directed) builder_.KeepDirections();
  std::vector<std::string> warnings;
  LODE_ASSIGN_OR_RETURN(Graph graph,
                        Derive(std::move(builder_).Build(warnings), nullptr,
                               {.derive = options.derive}, progress));
  return Imported{std::move(graph), {}, std::move(warnings)};
}

}  // namespace lode
