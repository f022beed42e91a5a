// Cytoscape's simple interaction format: a vertex, a relation and any number of
// targets on a line, or a vertex alone. The relation is the edges' label.

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/words.h"
#include "core/io/graphs/edge_evidence.h"
#include "core/io/graphs/readers.h"
#include "core/io/table/columns.h"
#include "core/io/table/delimiter.h"
#include "core/io/table/preview.h"
#include "core/io/table/profile.h"
#include "core/io/table/table.h"

namespace lode {
namespace {

// Tabs if any stands between two names, since names may then hold spaces.
char OwnDelimiter(const Text& text) {
  const std::string_view content = text.content;
  for (size_t tab = content.find('\t'); tab != std::string_view::npos;) {
    const size_t start = content.rfind('\n', tab) + 1;
    const size_t end = content.find('\n', tab);
    const std::string_view line = Trimmed(content.substr(start, end - start));
    if (!line.starts_with('#') && line.find('\t') != std::string_view::npos) {
      return '\t';
    }
    tab = content.find('\t', end);
  }
  return kBlanks;
}

bool IsUsualRelation(std::string_view word) {
  constexpr std::array<std::string_view, 9> kRelations = {
      "pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with"};
  return std::ranges::count(kRelations, word) > 0;
}

// A spreadsheet saves it with commas or semicolons.
char SavedDelimiter(const Text& text) {
  const auto edges = [&](char delimiter) {
    return std::ranges::count_if(Preview(text, delimiter).rows(),
                                 [](const Row& row) { return row.width > 2; });
  };
  char best = OwnDelimiter(text);
  for (const char other : {',', ';'}) {
    if (best != '\t' && edges(other) > 2 * edges(best)) best = other;
  }
  return best;
}

// Whether nothing in the first row comes again, where the others' relations do.
bool StandsApart(std::span<const Row> rows) {
  if (rows.size() < 3 || rows[0].width != 3 || IsUsualRelation(rows[0][1]))
    return false;
  return ColumnProfile(rows.subspan(1), 1).distinct.size() + 1 < rows.size() &&
         std::ranges::none_of(rows.subspan(1), [&](const Row& row) {
           return std::ranges::find_first_of(
                      row.cells, std::span(rows[0].cells).first(3)) !=
                  row.cells.end();
         });
}

bool IsHeader(std::span<const Row> rows) {
  if (rows.empty() || rows[0].width != 3) return false;
  const std::string key = ColumnKey(rows[0][1]);
  return key.starts_with("interaction") || key.starts_with("relation") ||
         (StandsApart(rows) &&
          (key.ends_with("type") || key.starts_with("edge") || key == "label" ||
           key == "effect"));
}

// The ends that the first row names, unless it may be a line of SIF itself.
std::optional<NamedEnds> EndsInHeader(std::span<const Row> rows) {
  if (rows.empty()) return std::nullopt;
  const Row& first = rows[0];
  const std::vector<NamedEnds> pairs = FindNamedEnds(KeysOf(first));
  const auto has_same_relation = [&](const Row& row) {
    return row[1] == first[1];
  };
  if (pairs.empty() || pairs[0].rank == NamedEnds::kPaired ||
      IsUsualRelation(first[1]) || rows.size() == 1 ||
      std::ranges::any_of(rows.subspan(1), has_same_relation) ||
      std::ranges::any_of(rows.subspan(1), [&](const Row& row) {
        return std::ranges::count(row.cells, first[pairs[0].source]) +
                   std::ranges::count(row.cells, first[pairs[0].target]) >
               0;
      })) {
    return std::nullopt;
  }
  return pairs[0];
}

absl::Status AddRow(const Text& text, const Row& row, bool spaced,
                    GraphBuilder& graph) {
  if (row.width == 2 || row[0].empty()) {
    return text.ErrorAt(
        row.line,
        "a SIF line is a vertex alone, or a vertex, a relation and targets, "
        "but this one is {}; for two vertices to a line, give `format` table",
        QuotedList(row.cells, 4));
  }
  if (spaced && row.width > 3 && (row[2] == "with" || row[2] == "to")) {
    return text.ErrorAt(row.line,
                        "the relation seems to be \"{} {}\", and one with a "
                        "space needs quotes, or tabs around it",
                        row[1], row[2]);
  }
  LODE_ASSIGN_OR_RETURN(const auto name, NameIn(text, row, 0));
  LODE_ASSIGN_OR_RETURN(const auto relation, NameIn(text, row, 1));
  const VertexId source = graph.AddVertex(name);
  for (size_t column = 2; column < row.width; ++column) {
    LODE_ASSIGN_OR_RETURN(const auto target, NameIn(text, row, column));
    if (target.empty()) continue;
    graph.AddEdge(source, graph.AddVertex(target), relation);
  }
  return absl::OkStatus();
}

// Rows of three cells are an edge table's too, which reads them alike.
Evidence WeighSif(const Specimen& file) {
  if (LooksLikeSif(file.text)) return Evidence::kStrong;
  const Preview preview(file.text, OwnDelimiter(file.text));
  const bool has_header = EndsInHeader(preview.rows()).has_value();
  if (has_header && preview.rows()[0].width != 3) return Evidence::kNone;
  std::vector<Row> edges;
  std::set<size_t> widths;
  for (const Row& row : preview.rows().subspan(has_header ? 1 : 0)) {
    widths.insert(row.width);
    if (row.width > 1) edges.push_back(row);
  }
  if (widths.size() < 2 || widths.contains(2) || !IsRelationColumn(edges, 1))
    return Evidence::kNone;
  return has_header ? Evidence::kStrong : Evidence::kLikely;
}

}  // namespace

bool LooksLikeSif(const Text& text) {
  if (text.Extension() == "sif") return true;
  RowReader reader(text, OwnDelimiter(text));
  size_t edges = 0;
  for (const Row& row : reader.Sample(100)) {
    if (row.commented || row.width == 1) continue;
    if (row.width == 2 || !IsUsualRelation(row[1])) {
      return false;
    }
    ++edges;
  }
  return edges > 0;
}

absl::Status ReadSif(Text& text, const ImportOptions& all,
                     GraphBuilder& graph) {
  const TableOptions& options = all.table;
  char delimiter = SavedDelimiter(text);
  if (!options.delimiter.empty()) {
    LODE_ASSIGN_OR_RETURN(
        delimiter, ChooseDelimiter(text, options.delimiter, "delimiter"));
  }
  const Preview preview(text, delimiter);
  // Above a header, a cell alone is a title.
  const std::span<const Row> rows(
      std::ranges::find_if(preview.rows(),
                           [](const Row& row) { return row.width > 1; }),
      preview.rows().end());
  const std::optional<NamedEnds> named =
      options.header == false ? std::nullopt : EndsInHeader(rows);
  // Under any other header, the cells after the third are no targets.
  if (named &&
      (named->source != 0 || named->target != 2 || rows[0].width > 3)) {
    text.Detail("a table of edges, by its header");
    ImportOptions table = all;
    if (named->source == 0 && named->target == 2) table.edge_label_column = "2";
    return ReadEdgeTable(text, table, graph);
  }
  const uint64_t start = named ? rows[0].line : 0;
  if (named && start > preview.rows()[0].line) {
    text.Warn(
        "the header is on line {}, and the rows above it were skipped; if it "
        "is data, give `no_header`",
        start);
  }
  RowReader reader(text, delimiter);
  bool first = true;
  bool has_edges = false;
  Occurrences hidden;
  LODE_RETURN_IF_ERROR(reader.ForEach([&](const Row& row) {
    if (row.line < start) return absl::OkStatus();
    if (row.commented) {
      if (row.width == 3) hidden.Add(row.line);
      return absl::OkStatus();
    }
    if (std::exchange(first, false) &&
        options.header.value_or(named || IsHeader(preview.rows()))) {
      if (!options.header && !named)
        text.Warn("line {} was skipped as a header; `header` settles it",
                  row.line);
      return absl::OkStatus();
    }
    has_edges |= row.width > 2;
    return AddRow(text, row, delimiter == kBlanks, graph);
  }));
  if (graph.vertices().size() == 0) {
    return text.Error("the network is empty: it has no vertices");
  }
  text.WarnOf(hidden, "row",
              "skipped for starting with # (quote such a name to keep it)");
  if (!options.header && !named && !IsHeader(preview.rows()) &&
      StandsApart(preview.rows())) {
    text.Warn(
        "line {} was read as an edge, though it may be a header; `header` "
        "settles it",
        preview.rows()[0].line);
  }
  if (!has_edges) {
    text.Warn(
        "no line has an edge; if neither tabs nor spaces separate the names, "
        "give `delimiter`");
  }
  return absl::OkStatus();
}

extern const Format kSifFormat = {
    .name = "sif", .what = "SIF", .weigh = WeighSif, .read = ReadSif};

}  // namespace lode
