#include "client/cli/pattern_file.h"

#include <algorithm>
#include <set>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>
#include <nlohmann/json.hpp>

#include "base/status.h"
#include "client/cpp/local_file.h"

namespace lode {
namespace {

using Json = nlohmann::json;

// Both throw for JSON of another shape.

absl::Status ReadVertices(const Json& vertices, v1::Elements& graph) {
  for (const Json& vertex : vertices.get_ref<const Json::array_t&>()) {
    if (!vertex.value("intervals", Json::array()).empty())
      return InvalidArgument("a pattern with intervals cannot be matched");
    const int place = graph.vertices_size();
    v1::Vertex& added = *graph.add_vertices();
    added.set_name(std::to_string(place));
    added.set_label(vertex.value("label", ""));
  }
  return graph.vertices().empty() ? InvalidArgument("it has no vertices")
                                  : absl::OkStatus();
}

absl::Status ReadEdges(const Json& edges, bool is_directed,
                       v1::Elements& graph) {
  const auto is_vertex = [&](const Json& end) {
    return end.is_number_integer() && end >= 0 && end < graph.vertices_size();
  };
  std::set<std::pair<Json, Json>> joined;
  for (const Json& edge : edges.get_ref<const Json::array_t&>()) {
    const Json source = edge.value("source", Json(0));
    const Json target = edge.value("target", Json(0));
    if (!is_vertex(source) || !is_vertex(target) || source == target ||
        !joined.emplace(source, target).second) {
      return InvalidArgument(
          "edge {} must join two vertices from 0 to {} that no other edge "
          "joins",
          graph.edges_size(), graph.vertices_size() - 1);
    }
    if (!is_directed) joined.emplace(target, source);
    v1::Edge& added = *graph.add_edges();
    added.set_source(source.dump());
    added.set_target(target.dump());
    added.set_label(edge.value("label", ""));
  }
  return absl::OkStatus();
}

absl::Status ReadPattern(absl::string_view line, PatternFile& file) {
  try {
    const Json pattern = Json::parse(line.begin(), line.end());
    const bool is_directed = pattern.value("directed", false);
    if (is_directed) file.options.set_directed(true);
    const std::string place = std::to_string(file.graphs.size());
    file.names.push_back(pattern.value("text", place));
    v1::Elements& graph = file.graphs.emplace_back();
    graph.set_graph(place);
    if (!is_directed) (*graph.mutable_properties())["directed"] = "false";
    if (pattern.value("whole_rings", pattern.value("wholeRings", false)))
      (*graph.mutable_properties())["whole_rings"] = "true";
    LODE_RETURN_IF_ERROR(ReadVertices(pattern.at("vertices"), graph));
    return pattern.contains("edges")
               ? ReadEdges(pattern["edges"], is_directed, graph)
               : absl::OkStatus();
  } catch (const Json::exception&) {
    return InvalidArgument(
        "it is no pattern; PATTERNS is what \"lode mine subgraphs\" writes "
        "with "
        "--output jsonl");
  }
}

}  // namespace

absl::StatusOr<PatternFile> PatternFile::Read(const std::string& path) {
  constexpr size_t kPieceBytes = size_t{1} << 20;
  LODE_ASSIGN_OR_RETURN(LocalFile source, LocalFile::Open(path));
  std::string text;
  std::string piece;
  do {
    LODE_RETURN_IF_ERROR(source.Read(kPieceBytes, piece));
    text += piece;
  } while (piece.size() == kPieceBytes);

  PatternFile file;
  uint64_t number = 0;
  for (const absl::string_view line : absl::StrSplit(text, '\n')) {
    ++number;
    if (absl::StripAsciiWhitespace(line).empty()) continue;
    if (const absl::Status read = ReadPattern(line, file); !read.ok()) {
      return InvalidArgument("{}, line {}: {}", source.name(), number,
                             Message(read));
    }
  }
  if (file.graphs.empty())
    return InvalidArgument("{}: it has no patterns", source.name());
  if (file.options.directed()) return file;
  for (v1::Elements& graph : file.graphs)
    graph.mutable_properties()->erase("directed");
  return file;
}

absl::StatusOr<std::vector<std::string>> PatternNames(
    const Client& client, const v1::MatchParameters& match) {
  std::vector<std::string> names;
  if (match.job().empty()) {
    LODE_ASSIGN_OR_RETURN(const v1::Dataset patterns,
                          client.GetDataset(match.pattern_dataset()));
    while (names.size() < patterns.graph_count())
      names.push_back(std::to_string(names.size()));
    return names;
  }
  LODE_ASSIGN_OR_RETURN(const v1::Job job, client.GetJob(match.job()));
  v1::StreamResultsRequest all;
  all.set_id(match.job());
  const absl::Status streamed =
      client.StreamResults(all, [&](const v1::ResultBatch& batch) {
        for (const v1::Result& result : batch.results())
          names.push_back(result.pattern().text());
        return true;
      });
  // A job that was cancelled ends its stream so, after all its results.
  if (names.size() < job.result_count()) LODE_RETURN_IF_ERROR(streamed);
  return names;
}

}  // namespace lode
