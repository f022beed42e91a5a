#include "core/io/graphs/frames.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/table/numbers.h"
#include "core/search/threshold.h"

namespace lode {
namespace {

absl::StatusOr<double> ParseLength(std::string_view given) {
  static const auto* const kUnits = new std::map<std::string_view, double>{
      {"", 1},     {"s", 1},     {"m", 60},    {"min", 60},
      {"h", 3600}, {"d", 86400}, {"w", 604800}};
  const size_t end = given.find_last_of("0123456789") + 1;
  const std::optional<double> number =
      NumberReader().Read(given.substr(0, end));
  const auto unit = kUnits->find(Trimmed(given.substr(end)));
  if (number > 0 && unit != kUnits->end()) return *number * unit->second;
  return InvalidArgument(
      "`frame` must be a length above 0, such as 3600, or 90s, 15m, 1h, 7d or "
      "2w, and not {}",
      Quoted(given));
}

// From the `values` of a frame's vertices.
std::vector<double> AtVerticesOf(const Graph& graph, const Graph& frame,
                                 const std::vector<double>& values) {
  auto column = Filled<double>(graph.vertex_count());
  for (VertexId v = 0; v < values.size(); ++v) {
    const auto own = &frame == &graph
                         ? v
                         : graph.vertex_names().Find(frame.vertex_names()[v]);
    if (own) column[*own] = values[v];
  }
  return column;
}

}  // namespace

void TimedEdges::Add(std::string_view u, std::string_view v,
                     std::string_view label, double time) {
  Append(edges_, {vertices_.Intern(u), vertices_.Intern(v),
                  labels_.Intern(label), time});
}

absl::Status TimedEdges::Cut(const ImportOptions& options, Text& text) {
  LODE_ASSIGN_OR_RETURN(const double length, ParseLength(options.frame));
  const auto [first, last] = std::ranges::minmax(edges_, {}, &Edge::time);
  const auto frame_of = [length, start = first.time](double time) {
    return std::floor((time - start) / length + kTolerance);
  };
  const double count = frame_of(last.time) + 1;
  const uint32_t wanted = options.frames.value_or(1);
  if (!std::isfinite(count))
    return text.Error("`frame` is too short for its times");
  if (wanted == 0 || wanted > count) {
    return text.Error(
        "`frames` must be from 1 to {}, as that many span its times", count);
  }
  for (Edge& edge : edges_) edge.time = count - 1 - frame_of(edge.time);
  Afford(edges_.size() / 2 * sizeof(Edge));  // For the sort.
  std::ranges::stable_sort(edges_, {}, &Edge::time);
  Afford((size_t{vertices_.size()} + labels_.size()) *
         sizeof(std::string_view));
  vertex_names_ = vertices_.Names();
  label_names_ = labels_.Names();
  const auto rows_of = [&](double age) {
    return std::ranges::count(edges_, age, &Edge::time);
  };
  text.Detail("frame {0} of {0}, which has {1}", count,
              Counted(rows_of(0), "row"));
  if (2 * rows_of(0) < rows_of(1)) {
    text.Warn(
        "the last frame has {}, and the one before {}: frames start at the "
        "earliest time, so the last may be cut short",
        Counted(rows_of(0), "row"), Grouped(rows_of(1)));
  }
  return absl::OkStatus();
}

void TimedEdges::Fill(uint32_t age, GraphBuilder& graph) const {
  graph.ExpectRepeats();
  for (const Edge& edge :
       std::ranges::equal_range(edges_, age, {}, &Edge::time)) {
    const VertexId u = graph.AddVertex(vertex_names_[edge.u]);
    graph.AddEdge(u, graph.AddVertex(vertex_names_[edge.v]),
                  label_names_[edge.label]);
    if (is_undirected_) graph.MarkUndirected(1);
  }
}

absl::StatusOr<Graph> Derive(Graph graph, const TimedEdges* frames,
                             const ImportOptions& options,
                             ImportProgress& progress) {
  if (options.derive.empty()) return graph;
  if (graph.is_collection())
    return InvalidArgument("`derive` needs one graph, and not a collection");
  const uint32_t ages = options.frames.value_or(1);
  const size_t count = options.derive.size() * ages;
  LODE_RETURN_IF_ERROR(CheckAttributeCells(
      graph.attribute_names().size() + count, graph.vertex_count()));
  progress.Begin("deriving attributes");
  std::map<std::string, std::vector<double>> columns;
  std::map<std::string, std::vector<double>> undirected;
  for (uint32_t age = 0; age < ages; ++age) {
    std::optional<Graph> earlier;
    if (age > 0) {
      GraphBuilder builder;
      if (graph.is_directed()) builder.KeepDirections();
      frames->Fill(age, builder);
      std::vector<std::string> warnings;
      earlier = std::move(builder).Build(warnings);
    }
    const Graph& frame = earlier ? *earlier : graph;
    for (const Centrality centrality : options.derive) {
      std::string name(NameOf(centrality));
      if (frames != nullptr) name += fmt::format("@{}", -int64_t{age});
      if (graph.attribute_names().Find(name)) {
        return InvalidArgument(
            "`derive` would replace the attribute {}; leave one out",
            Quoted(name));
      }
      LODE_ASSIGN_OR_RETURN(const auto values,
                            Compute(centrality, frame, progress.abandoned));
      columns[name] = AtVerticesOf(graph, frame, values);
      if (graph.is_directed() && !NeedsDirections(centrality)) {
        LODE_ASSIGN_OR_RETURN(const auto plain,
                              Compute(centrality, frame, progress.abandoned,
                                      /*ignore_directions=*/true));
        undirected[name] = AtVerticesOf(graph, frame, plain);
      }
      progress.done =
          static_cast<double>(columns.size()) / static_cast<double>(count);
    }
  }
  return std::move(graph).WithAttributes(std::move(columns),
                                         std::move(undirected));
}

}  // namespace lode
