// Graphs as lines of `t ...`, `v ID LABEL` and `e U V LABEL`.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/afford.h"
#include "base/words.h"
#include "core/io/graphs/directions.h"
#include "core/io/graphs/readers.h"
#include "core/io/table/table.h"

namespace lode {
namespace {

// The line's first word, in either case, if that is one letter.
char KindOf(const Row& row) {
  return row[0].size() == 1 ? Lower(row[0])[0] : '\0';
}

bool IsGspanComment(const Row& row) {
  return row.commented || row[0].starts_with('%');
}

class GspanReader {
 public:
  GspanReader(Text& text, GraphBuilder& graph) : text_(text), graph_(graph) {}

  absl::Status Read() {
    LODE_RETURN_IF_ERROR(
        RowReader(text_, kBlanks).ForEach([this](const Row& row) {
          return IsGspanComment(row) ? absl::OkStatus() : ReadLine(row);
        }));
    LODE_RETURN_IF_ERROR(EndGraph());
    if (graph_.vertices().size() == 0)
      return text_.Error("it is empty: no graph has a vertex");
    text_.WarnOf(empty_, "graph",
                 "with no vertices, which still count towards shares");
    if (!graph_.is_directed())
      text_.WarnOf(directed_, "edge",
                   fmt::format("with a direction, which is ignored ({})",
                               kDirectedHint));
    return absl::OkStatus();
  }

 private:
  // An edge that came before one of its ends.
  struct Early {
    uint64_t line;
    std::string u;
    std::string v;
    std::string label;
    bool is_undirected;
  };

  absl::Status ReadLine(const Row& row) {
    const char kind = KindOf(row);
    if (kind == 't' || row[0].starts_with("t#")) return BeginGraph(row);
    if (kind == 'v') return AddVertex(row);
    if (kind == 'e' || kind == 'u' || kind == 'd') return AddEdge(row);
    if (kind == 'x' || row[0] == "x:")
      return absl::OkStatus();  // A miner's output.
    return text_.ErrorAt(row.line,
                         "a line starts with t, v or e, and this one with {}",
                         Quoted(row[0]));
  }

  absl::Status BeginGraph(const Row& row) {
    LODE_RETURN_IF_ERROR(EndGraph());
    std::string_view id = row[0].substr(1);
    size_t next = 1;
    if (id.empty()) id = row[next++];
    const bool is_marked = id.starts_with('#');
    if (is_marked) id.remove_prefix(1);
    if (is_marked && id.empty()) id = row[next++];
    LODE_RETURN_IF_ERROR(NameIn(text_, row, next - 1).status());
    if (id == "-1") return absl::OkStatus();
    Open(row.line);
    id_ = id;
    if (!is_marked) second_ = row[next];
    return absl::OkStatus();
  }

  void Open(uint64_t line) {
    graph_.SelectGraph(count_++);
    opening_line_ = line;
    id_.clear();
    second_.clear();
    vertex_count_ = edge_count_ = 0;
  }

  absl::Status EndGraph() {
    if (opening_line_ == 0) return absl::OkStatus();
    for (const Early& edge : std::exchange(early_, {})) {
      const std::optional<VertexId> u = graph_.FindVertex(edge.u);
      const std::optional<VertexId> v = graph_.FindVertex(edge.v);
      if (!u || !v) {
        return text_.ErrorAt(
            edge.line,
            "the edge ends at {}, which no v line of its graph declares",
            Quoted(u ? edge.v : edge.u));
      }
      graph_.AddEdge(*u, *v, edge.label);
      if (edge.is_undirected) graph_.MarkUndirected(1);
    }
    // Of `t ID VERTICES` and `t VERTICES EDGES`, only the first has a name.
    const std::string vertices = std::to_string(vertex_count_);
    const bool is_count =
        !second_.empty() &&
        (second_ != vertices ||
         (id_ == vertices && second_ == std::to_string(edge_count_)));
    graph_.NameGraph(id_.empty() || is_count ? std::to_string(count_ - 1)
                                             : id_);
    if (vertex_count_ == 0) empty_.Add(opening_line_);
    opening_line_ = 0;
    return absl::OkStatus();
  }

  absl::Status AddVertex(const Row& row) {
    if (opening_line_ == 0) Open(row.line);
    if (row.width < 2 || row.width > 4 ||
        (row.width == 4 && !IsNumber(row[3]))) {
      return text_.ErrorAt(
          row.line,
          "a vertex is \"v ID LABEL\", perhaps with its degree, and this "
          "is {}; quote a label that has spaces",
          QuotedList(row.cells, 5));
    }
    LODE_ASSIGN_OR_RETURN(const auto name, NameIn(text_, row, 1));
    LODE_ASSIGN_OR_RETURN(const auto label, NameIn(text_, row, 2));
    const VertexId fresh = graph_.vertices().size();
    if (graph_.AddVertex(name) != fresh) {
      return text_.ErrorAt(
          row.line, "vertex {} comes twice in one graph; is a t line missing?",
          Quoted(name));
    }
    graph_.SetLabel(fresh, label);
    ++vertex_count_;
    return absl::OkStatus();
  }

  absl::Status AddEdge(const Row& row) {
    if (opening_line_ == 0) Open(row.line);
    if (row.width < 3 || row.width > 4) {
      return text_.ErrorAt(
          row.line,
          "an edge is \"e U V\", perhaps with a label, and this is {}; "
          "quote a label that has spaces",
          QuotedList(row.cells, 5));
    }
    if (KindOf(row) == 'd') directed_.Add(row.line);
    LODE_ASSIGN_OR_RETURN(const auto label, NameIn(text_, row, 3));
    const std::optional<VertexId> u = graph_.FindVertex(row[1]);
    const std::optional<VertexId> v = graph_.FindVertex(row[2]);
    if (u && v && early_.empty()) {
      graph_.AddEdge(*u, *v, label);
      if (KindOf(row) == 'u') graph_.MarkUndirected(1);
    } else {
      Append(early_, {row.line, std::string(row[1]), std::string(row[2]),
                      std::string(label), KindOf(row) == 'u'});
    }
    ++edge_count_;
    return absl::OkStatus();
  }

  Text& text_;
  GraphBuilder& graph_;
  uint32_t count_ = 0;
  Occurrences empty_;
  Occurrences directed_;

  uint64_t opening_line_ = 0;  // Of the graph at hand; 0 if there is none.
  std::string id_;
  std::string second_;
  uint64_t vertex_count_ = 0;
  uint64_t edge_count_ = 0;
  std::vector<Early> early_;
};

}  // namespace

bool LooksLikeGspan(const Text& text) {
  if (text.Extension() == "lg" || text.Extension() == "gspan") return true;
  // An edge table may have vertices called t and v, but not in every row.
  RowReader reader(text, kBlanks);
  bool has_vertex = false;
  for (const Row& row : reader.Sample(10)) {
    if (IsGspanComment(row)) continue;
    const char kind = KindOf(row);
    has_vertex |= kind == 'v' && row.width >= 3;
    if (kind != 't' && kind != 'v' && !row[0].starts_with("t#")) {
      return has_vertex && row.width >= 3 &&
             (kind == 'e' || kind == 'u' || kind == 'd');
    }
  }
  return has_vertex;
}

absl::Status ReadGspan(Text& text, const ImportOptions& /*options*/,
                       GraphBuilder& graph) {
  return GspanReader(text, graph).Read();
}

extern const Format kGspanFormat = {.name = "gspan",
                                    .what = "a gSpan file",
                                    .weigh =
                                        [](const Specimen& file) {
                                          return LooksLikeGspan(file.text)
                                                     ? Evidence::kStrong
                                                     : Evidence::kNone;
                                        },
                                    .read = ReadGspan};

}  // namespace lode
