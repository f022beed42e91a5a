// METIS and Chaco: a line of counts, then a line for each vertex with its
// neighbours, numbered from 1. Nothing in it says so, but its counts and its
// symmetry are hard to meet by chance.

#include <algorithm>
#include <string>
#include <vector>

#include <absl/hash/hash.h>

#include "base/words.h"
#include "core/io/format.h"
#include "core/io/graphs/graph_draft.h"
#include "core/io/graphs/word_lines.h"

namespace lode {
namespace {

class MetisReader {
 public:
  // With no `graph`, it only checks the file.
  MetisReader(const Text& text, GraphDraft* graph)
      : text_(text), graph_(graph) {}

  absl::Status Read() {
    LODE_RETURN_IF_ERROR(ForEachWordLine(text_, [&](WordLine& line) {
      if (vertices_ > 0 && read_ < vertices_) return ReadVertex(line);
      if (line.is_done()) return absl::OkStatus();
      if (vertices_ == 0) return ReadCounts(line);
      return line.Error("it has more lines than its {}",
                        Counted(vertices_, "vertex", "vertices"));
    }));
    // An editor may strip the empty lines of last vertices that have no edges.
    if (read_ < vertices_ && (ends_ != 2 * edges_ || !vertex_keys_.empty())) {
      return text_.Error("it is cut short: it declares {}, and has {}",
                         Counted(vertices_, "vertex", "vertices"),
                         Grouped(read_));
    }
    if (imbalance_ != 0) {
      return text_.Error(
          "some edge is listed at only one of its ends, and METIS needs both");
    }
    if (ends_ == 2 * edges_) return absl::OkStatus();
    return text_.Error("it declares {}, and has {}", Counted(edges_, "edge"),
                       Grouped(ends_ / 2));
  }

  bool has_counts() const { return vertices_ > 0; }
  bool has_edges() const { return edges_ > 0; }

 private:
  absl::Status ReadCounts(WordLine& line) {
    constexpr size_t kMaxWeights = 1000;
    LODE_ASSIGN_OR_RETURN(const size_t vertices,
                          line.NextWhole("the number of vertices", 1));
    LODE_ASSIGN_OR_RETURN(edges_, line.NextWhole("the number of edges"));
    // Its digits say whether there are sizes, vertex weights and edge weights.
    const std::string_view written = line.is_done() ? "0" : line.Next();
    const size_t code = WholeNumber(written).value_or(2);
    if (code > 111 || code / 10 % 10 > 1 || code % 10 > 1) {
      return line.Error("fmt must be up to three digits 0 or 1, and is {}",
                        Quoted(written));
    }
    size_t weights = code / 10 % 10;
    if (!line.is_done()) {
      LODE_ASSIGN_OR_RETURN(
          const size_t given,
          line.NextWhole("the number of vertex weights", 0, kMaxWeights));
      weights *= std::max<size_t>(given, 1);
    }
    if (!line.is_done()) return line.Error("it has more than four counts");
    if (code >= 100) vertex_keys_.emplace_back("size");
    for (size_t i = 1; i <= weights; ++i)
      vertex_keys_.push_back(weights == 1 ? "weight"
                                          : fmt::format("weight{}", i));
    has_edge_weights_ = code % 10 == 1;
    vertices_ = vertices;
    if (graph_ == nullptr) return absl::OkStatus();
    LODE_ASSIGN_OR_RETURN(first_,
                          graph_->DeclareNumbered(line.place(), vertices_));
    return absl::OkStatus();
  }

  absl::Status ReadVertex(WordLine& line) {
    const size_t u = ++read_;
    values_.clear();
    for (const std::string& key : vertex_keys_) {
      LODE_ASSIGN_OR_RETURN(const auto value,
                            line.NextNumber("the vertex's weight or size"));
      values_.push_back({key, value, true});
    }
    if (graph_ != nullptr) {
      LODE_RETURN_IF_ERROR(
          graph_->Describe(line.place(), first_ + u - 1, values_));
    }
    for (; !line.is_done(); ++ends_) {
      LODE_ASSIGN_OR_RETURN(const size_t v,
                            line.NextWhole("a neighbour", 1, vertices_));
      if (u == v) return line.Error("vertex {} lists itself", u);
      values_.clear();
      if (has_edge_weights_) {
        LODE_ASSIGN_OR_RETURN(const auto weight,
                              line.NextNumber("the edge's weight"));
        values_.push_back({"weight", weight, true});
      }
      const size_t hash = absl::HashOf(std::min(u, v), std::max(u, v));
      imbalance_ += u < v ? hash : -hash;
      if (graph_ == nullptr || u > v) continue;
      LODE_RETURN_IF_ERROR(graph_->AddEdge(line.place(), first_ + u - 1,
                                           first_ + v - 1, false, values_));
    }
    return absl::OkStatus();
  }

  const Text& text_;
  GraphDraft* const graph_;
  size_t vertices_ = 0;
  size_t edges_ = 0;
  std::vector<std::string> vertex_keys_;
  bool has_edge_weights_ = false;
  VertexId first_ = 0;
  size_t read_ = 0;
  size_t ends_ = 0;
  size_t imbalance_ = 0;  // An edge's two ends cancel in it.
  GraphDraft::Properties values_;
};

// Whether the first lines differ in length, as those of an edge list do not.
bool IsRagged(const Text& text) {
  std::vector<size_t> widths;
  const Text start = {.content = std::string(text.Start())};
  ForEachWordLine(start, [&](WordLine& line) {
    size_t width = 0;
    for (; !line.is_done(); ++width) line.Next();
    if (width > 0) widths.push_back(width);
    return absl::OkStatus();
  }).IgnoreError();
  // The first has the counts, and the last may be cut.
  return widths.size() > 3 &&
         !std::equal(widths.begin() + 2, widths.end() - 1, widths.begin() + 1);
}

// A damaged file is still claimed under METIS's usual extension, which others
// use too, so that it is refused and not read as a table.
Evidence WeighMetis(const Specimen& file) {
  MetisReader reader(file.text, nullptr);
  const bool is_sound = reader.Read().ok() && reader.has_edges();
  return is_sound || (reader.has_counts() && file.text.Extension() == "graph" &&
                      IsRagged(file.text))
             ? Evidence::kStrong
             : Evidence::kNone;
}

absl::Status ReadMetis(Text& text, const ImportOptions& options,
                       GraphBuilder& graph) {
  if (!options.format)
    text.doubt += " (it was read as METIS; `format` overrules)";
  GraphDraft draft(text, options, graph);
  LODE_RETURN_IF_ERROR(MetisReader(text, &draft).Read());
  LODE_RETURN_IF_ERROR(draft.EndGraph(""));
  return draft.Finish();
}

}  // namespace

extern const Format kMetisFormat = {
    .name = "metis",
    .what = "a METIS graph",
    .extensions = "metis chaco",
    .weigh = WeighMetis,
    .options = "min_weight label_attribute items_attribute",
    .read = ReadMetis};

}  // namespace lode
