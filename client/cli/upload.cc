#include "client/cli/upload.h"

#include <algorithm>
#include <array>
#include <vector>

#include "base/status.h"
#include "base/utf8.h"
#include "client/cli/output/terminal.h"

namespace lode {
namespace {

constexpr auto kOfGraph = std::to_array<FieldHelp>({
    {"format", "", "Default: by the content and the extension"},
    {"encoding", "NAME",
     "Of all files, such as shift_jis. Default: by the content"},
    {"header", "", "The first row names the columns"},
    {"delimiter", "TEXT", "Between cells: a character, tab or space"},
    {"sheet", "SHEET", "Of a workbook: a name, or a number from 1"},
    {"source_column", "COLUMN",
     "An edge's one end: a name, or a number from 1"},
    {"target_column", "COLUMN", "An edge's other end"},
    {"edge_label_column", "COLUMN", "An edge's label"},
    {"min_weight", "X", "Drop the edges of a lower weight"},
    {"weight_column", "COLUMN", "An edge's weight"},
    {"name_attribute", "KEY", "The GraphML or GML key of vertex names"},
    {"label_attribute", "KEY", "The GraphML or GML key of vertex labels"},
    {"items_attribute", "KEY", "The GraphML or GML key of items"},
    {"frame", "LENGTH",
     "Cut the edges into frames of time, such as 1h or 7d, and mine the last"},
    {"time_column", "COLUMN", "An edge's time"},
});

constexpr auto kOfVertices = std::to_array<FieldHelp>({
    {"derive", "NAMES",
     "Add attributes, with commas between: degree, closeness, betweenness, "
     "pagerank, eigenvector, clustering"},
    {"frames", "K", "Derive them for each of the last K frames"},
    {"vertex_column", "COLUMN", "Where these files have the vertex"},
    {"items_format", "", "Default: by the content and the extension"},
    {"item_column", "COLUMN", "Where pairs have the item"},
    {"item_separator", "TEXT", "Between several items in one cell"},
    {"above", "X", "A matrix's cells of at least X are items"},
    {"below", "X", "A matrix's cells of at most X are items"},
    {"columns", "COLUMNS", "The attributes, or a matrix's columns, to take"},
    {"label_column", "COLUMN", "Where the labels' table has the label"},
    {"items_header", "", "As --header"},
    {"items_delimiter", "TEXT", "As --delimiter"},
    {"items_sheet", "SHEET", "As --sheet"},
    {"attributes_header", "", "As --header"},
    {"attributes_delimiter", "TEXT", "As --delimiter"},
    {"attributes_sheet", "SHEET", "As --sheet"},
    {"labels_header", "", "As --header"},
    {"labels_delimiter", "TEXT", "As --delimiter"},
    {"labels_sheet", "SHEET", "As --sheet"},
});

}  // namespace

Flag Upload::FileArgument() {
  return Argument(
      "FILE",
      "The graph or collection, in any format of --format; - is standard input",
      graph_);
}

FlagGroup Upload::GraphFlags() {
  return {"Reading FILE", FieldFlags(options_, kOfGraph)};
}

FlagGroup Upload::VertexFlags() {
  std::vector<Flag> flags = FieldFlags(options_, kOfVertices);
  flags.insert(flags.begin(),
               {TextFlag("--items", "FILE", "Each vertex's items", items_),
                TextFlag("--attributes", "FILE",
                         "A table of each vertex's numbers", attributes_),
                TextFlag("--labels", "FILE", "A table of each vertex's label",
                         labels_)});
  return {"What the vertices carry", std::move(flags)};
}

std::vector<FileToUpload> Upload::Files() const {
  std::vector<FileToUpload> files = {{v1::FILE_ROLE_GRAPH, graph_},
                                     {v1::FILE_ROLE_ITEMS, items_},
                                     {v1::FILE_ROLE_ATTRIBUTES, attributes_},
                                     {v1::FILE_ROLE_LABELS, labels_}};
  std::erase_if(files,
                [](const FileToUpload& file) { return file.path.empty(); });
  return files;
}

bool Upload::Reads(const std::filesystem::path& file) const {
  return std::ranges::any_of(Files(), [&](const FileToUpload& own) {
    std::error_code absent;
    return std::filesystem::equivalent(file, own.path, absent);
  });
}

absl::StatusOr<v1::Dataset> Upload::Send(const Client& client,
                                         const std::string& name) const {
  const std::vector<FileToUpload> files = Files();
  if (std::ranges::count(files, std::filesystem::path("-"),
                         &FileToUpload::path) > 1) {
    return InvalidArgument("only one file can be standard input");
  }
  v1::ImportHeader header;
  header.set_name(AsUtf8(name));
  *header.mutable_options() = options_;
  const auto show = [](const v1::ImportProgress& now) {
    ShowProgress(
        now.progress() > 0 ? std::optional(now.progress()) : std::nullopt,
        now.stage());
  };
  LODE_ASSIGN_OR_RETURN(v1::Dataset dataset,
                        client.ImportFiles(header, files, show));
  EraseProgress();
  for (const std::string& warning : dataset.warnings()) TellWarning(warning);
  return dataset;
}

}  // namespace lode
