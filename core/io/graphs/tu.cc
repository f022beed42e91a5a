// The TU Dortmund collections: a file for each array, in which line i is about
// vertex i, or about edge i of the file of edges.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <absl/strings/numbers.h>
#include <fmt/ranges.h>

#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/graphs/readers.h"
#include "core/io/table/property_cells.h"
#include "core/io/table/row_reader.h"

namespace lode {
namespace {

// Calls `visit` for each row that is no comment.
template <typename Visit>
absl::Status ForEachRow(const Text& text, Visit visit) {
  const bool has_commas =
      text.content.substr(0, 4096).find(',') != std::string::npos;
  RowReader reader(text, has_commas ? ',' : kBlanks);
  return reader.ForEach([&](const Row& row) {
    return row.commented ? absl::OkStatus() : visit(row);
  });
}

// A file of one value to a line.
struct Column {
  std::string_view operator[](size_t i) const {
    return file.empty() ? "" : values[i];
  }

  absl::Status CheckSize(size_t wanted, std::string_view noun,
                         std::string_view plural) const {
    if (file.empty() || values.size() == wanted) return absl::OkStatus();
    return InvalidArgument("{}: it has {} for {}", file,
                           Counted(values.size(), "line"),
                           Counted(wanted, noun, plural));
  }

  std::string file;  // Empty if there is none.
  NameTable values;
};

class TuReader {
 public:
  TuReader(std::vector<InputFile> files, const ImportOptions& options,
           Text& report)
      : files_(std::move(files)), options_(options), report_(report) {}

  absl::Status Read(GraphBuilder& graph) {
    LODE_ASSIGN_OR_RETURN(const std::optional<Text> edges, Take("_A.txt"));
    LODE_ASSIGN_OR_RETURN(const Column graphs,
                          TakeColumn("_graph_indicator.txt"));
    if (!edges || graphs.file.empty()) {
      return report_.Error(
          "a folder must be a TU Dortmund collection, with "
          "NAME_A.txt and "
          "NAME_graph_indicator.txt");
    }
    report_.encoding = edges->encoding;
    LODE_ASSIGN_OR_RETURN(const Column labels, TakeColumn("_node_labels.txt"));
    LODE_ASSIGN_OR_RETURN(const Column edge_labels,
                          TakeColumn("_edge_labels.txt"));
    const uint32_t size = graphs.values.size();
    LODE_RETURN_IF_ERROR(labels.CheckSize(size, "vertex", "vertices"));

    NameInterner names;
    for (VertexId v = 0; v < size; ++v) {
      graph.SelectGraph(names.Intern(graphs[v]));
      graph.NameGraph(graphs[v]);
      graph.SetLabel(graph.AddVertex(std::to_string(v + 1)), labels[v]);
    }
    ReadProperty("_graph_labels.txt", "label", names, graph);
    ReadProperty("_graph_attributes.txt", "attribute", names, graph);
    graph.ExpectRepeats();
    size_t count = 0;
    LODE_RETURN_IF_ERROR(ForEachRow(*edges, [&](const Row& row) {
      uint32_t u = 0;
      uint32_t v = 0;
      if (row.width != 2 || !absl::SimpleAtoi(std::string(row[0]), &u) ||
          !absl::SimpleAtoi(std::string(row[1]), &v) || u - 1 >= size ||
          v - 1 >= size) {
        return edges->ErrorAt(
            row.line, "an edge is two vertices from 1 to {}, and this is {}",
            size, QuotedList(row.cells, 4));
      }
      if (graphs[u - 1] != graphs[v - 1])
        return edges->ErrorAt(row.line, "the edge joins two graphs");
      graph.AddEdge(
          u - 1, v - 1,
          count < edge_labels.values.size() ? edge_labels[count] : "");
      ++count;
      return absl::OkStatus();
    }));
    return edge_labels.CheckSize(count, "edge", "edges");
  }

 private:
  // Line i is about the graph named i. As few jobs use it, a fault in the file
  // is only a warning.
  void ReadProperty(std::string_view ending, std::string_view property,
                    const NameInterner& graphs, GraphBuilder& graph) {
    const absl::StatusOr<Column> column = TakeColumn(ending);
    if (column.ok() && column->file.empty()) return;
    absl::Status status = column.ok()
                              ? column->CheckSize(graphs.size(), "graph", "")
                              : column.status();
    std::vector<uint32_t> numbers;
    while (status.ok() && numbers.size() < graphs.size()) {
      const std::string name = std::to_string(numbers.size() + 1);
      if (const std::optional<uint32_t> number = graphs.Find(name)) {
        Append(numbers, *number);
      } else {
        status =
            InvalidArgument("{}: there is no graph {}", column->file, name);
      }
    }
    if (!status.ok()) {
      report_.warnings.push_back(fmt::format(
          "{}; the graphs get no {}", Message(status), Quoted(property)));
      return;
    }
    for (size_t line = 0; line < numbers.size(); ++line) {
      graph.SelectGraph(numbers[line]);
      SetPropertyCell(property, (*column)[line], graph);
    }
  }

  absl::StatusOr<std::optional<Text>> Take(std::string_view ending) {
    InputFile* found = nullptr;
    for (InputFile& file : files_) {
      const std::string_view name =
          std::string_view(file.name).substr(file.name.rfind('/') + 1);
      const size_t end = name.size() - (name.ends_with(".gz") ? 3 : 0);
      if (!name.substr(0, end).ends_with(ending) || name.starts_with('.'))
        continue;
      if (found != nullptr) {
        return report_.Error("it has both {} and {}; give one collection",
                             Quoted(found->name), Quoted(file.name));
      }
      found = &file;
    }
    if (found == nullptr) return std::nullopt;
    LODE_ASSIGN_OR_RETURN(Text text,
                          Decode(std::exchange(*found, {}), options_.encoding));
    report_.warnings.insert(report_.warnings.end(), text.warnings.begin(),
                            text.warnings.end());
    return text;
  }

  absl::StatusOr<Column> TakeColumn(std::string_view ending) {
    LODE_ASSIGN_OR_RETURN(const std::optional<Text> text, Take(ending));
    if (!text) return Column();
    Column column = {text->name};
    LODE_RETURN_IF_ERROR(ForEachRow(*text, [&](const Row& row) -> absl::Status {
      // A few collections give a vertex several labels.
      const std::string value = fmt::format(
          "{}", fmt::join(std::span(row.cells).first(row.width), ","));
      if (value.size() > kMaxNameBytes)
        return text->ErrorAt(row.line, "the line is too long for a label");
      column.values.Add(value);
      return absl::OkStatus();
    }));
    return column;
  }

  std::vector<InputFile> files_;
  const ImportOptions& options_;
  Text& report_;
};

}  // namespace

absl::Status ReadTu(std::vector<InputFile> files, const ImportOptions& options,
                    Text& report, GraphBuilder& graph) {
  return TuReader(std::move(files), options, report).Read(graph);
}

// It has several files, so the import calls ReadTu() itself.
extern const Format kTuFormat = {.name = "tu",
                                 .what = "a TU Dortmund collection"};

}  // namespace lode
