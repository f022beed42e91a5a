// One edge to a row.

#include <vector>

#include "base/words.h"
#include "core/io/graphs/edge_evidence.h"
#include "core/io/graphs/edge_layout.h"
#include "core/io/graphs/edge_rows.h"
#include "core/io/graphs/readers.h"
#include "core/io/table/columns.h"
#include "core/io/table/preview.h"

namespace lode {
namespace {

// A first edge whose ends never come again may have been a header.
void WarnOfFirstRow(Text& text, const GraphBuilder& graph) {
  if (graph.vertices().size() <= 2 || graph.CountEdgesAt(0) > 1 ||
      graph.CountEdgesAt(1) > 1) {
    return;
  }
  const std::vector<std::string_view> names = graph.vertices().Names();
  // pandas heads columns that have no names with 0 and 1.
  const bool counts_columns =
      names[0] == "0" && names[1] == "1" && !IsNumber(names[2]);
  if ((IsNumber(names[0]) || IsNumber(names[1])) && !counts_columns) return;
  text.Warn(
      "the first row, {} - {}, was read as an edge, though it may be a header; "
      "`header` settles it",
      Quoted(names[0]), Quoted(names[1]));
}

void WarnOfMarks(Text& text, const GraphBuilder& graph) {
  std::vector<std::string_view> marks(kMissingMarks.begin(),
                                      kMissingMarks.end());
  marks.emplace_back("-");
  for (const std::string_view mark : marks) {
    if (const auto vertex = graph.vertices().Find(mark)) {
      text.Warn(
          "{} was read as a vertex, at {}, though it may mark a missing name",
          Quoted(mark), Counted(graph.CountEdgesAt(*vertex), "edge"));
    }
  }
}

// Any table has two first columns, so it takes a header to say more for this.
Evidence WeighEdgeTable(const Specimen& file) {
  if (!KonectKind(file.text).empty()) return Evidence::kStrong;
  const Preview preview(file.text, file.options.table.delimiter);
  return !preview.rows().empty() &&
                 NamesEnds(KeysOf(preview.rows()[0]), NamedEnds::kPlain)
             ? Evidence::kLikely
             : Evidence::kPossible;
}

}  // namespace

absl::Status ReadEdgeTable(Text& text, const ImportOptions& options,
                           GraphBuilder& graph) {
  StarWatch stars;
  const auto add = [&](std::string_view u, std::string_view v,
                       std::string_view label, double) {
    graph.vertices().Prefetch(u);
    graph.vertices().Prefetch(v);
    const VertexId source = graph.AddVertex(u);
    const VertexId target = graph.AddVertex(v);
    graph.AddEdge(source, target, label);
    stars.Add(source, target);
  };
  const auto add_run = [&](const PairRun& run) {
    const auto vertex = [&](size_t side, size_t i) {
      const uint32_t number = run.numbers[side][i];
      return number != NameInterner::kUnknown
                 ? number
                 : graph.AddVertex(run.names[side][i]);
    };
    for (size_t i = 0; i < run.size(); ++i) {
      const VertexId source = vertex(0, i);
      const VertexId target = vertex(1, i);
      graph.AddEdge(source, target);
      stars.Add(source, target);
    }
  };
  // In a collection, vertices() has more than the names.
  LODE_ASSIGN_OR_RETURN(
      const EdgeGuesses guesses,
      ReadEdgeRows(text, options, graph.vertices(), add,
                   graph.is_collection() ? EdgeRunSink() : add_run));
  if (guesses.is_by_place && stars.are_stars(guesses.is_headless ? 3 : 2)) {
    text.Warn(
        "the names of the first column do not come again, so this may be a "
        "table of "
        "vertices and not of edges; `source_column` and `target_column`, or "
        "`format`, settle it");
  }
  if (guesses.is_headless && !options.table.header) WarnOfFirstRow(text, graph);
  WarnOfMarks(text, graph);
  return absl::OkStatus();
}

absl::Status ReadTimedEdges(Text& text, const ImportOptions& options,
                            TimedEdges& edges) {
  const auto add = [&](auto... edge) { edges.Add(edge...); };
  return ReadEdgeRows(text, options, edges.vertices(), add).status();
}

extern const Format kEdgeTableFormat = {
    .name = "table",
    .what = "an edge table",
    .weigh = WeighEdgeTable,
    .options = "source_column target_column edge_label_column min_weight frame",
    .read = ReadEdgeTable};

}  // namespace lode
