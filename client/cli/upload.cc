#include "client/cli/upload.h"

#include <array>
#include <vector>

#include "base/status.h"
#include "base/utf8.h"
#include "client/cli/output/terminal.h"

namespace lode {
namespace {

constexpr auto kOptions = std::to_array<FieldHelp>({
    {"format", "", "Of FILE. Default: by its content and extension"},
    {"encoding", "NAME", "Such as shift_jis. Default: by the content"},
    {"header", "", "FILE's first row names its columns"},
    {"delimiter", "TEXT", "Between FILE's cells: a character, tab or space"},
    {"source_column", "COLUMN",
     "An edge's one end: a name, or a number from 1"},
    {"target_column", "COLUMN", "An edge's other end"},
    {"edge_label_column", "COLUMN", "An edge's label"},
    {"items_format", "", "Of the items' file"},
    {"items_header", "", "The items' first row names their columns"},
    {"items_delimiter", "TEXT", "Between the items' cells"},
    {"vertex_column", "COLUMN", "Where the items' file has the vertex"},
    {"item_column", "COLUMN", "Where it has the item"},
});

void ShowUpload(uint64_t sent, uint64_t total) {
  constexpr uint64_t kLarge = 4'000'000;
  if (sent < kLarge) return;
  if (sent == total) return ShowProgress(std::nullopt, "reading the files");
  std::optional<double> done;
  if (total > 0) done = static_cast<double>(sent) / static_cast<double>(total);
  ShowProgress(done, fmt::format("uploading, {} MB", sent / 1'000'000));
}

}  // namespace

Flag Upload::FileArgument() {
  return Argument("FILE",
                  "The graph: an edge table or SIF, perhaps gzipped; - is "
                  "standard input",
                  graph_);
}

FlagGroup Upload::Flags() {
  std::vector<Flag> flags = FieldFlags(options_, kOptions);
  flags.insert(
      flags.begin(),
      TextFlag("--items", "FILE", "A table of vertex and item pairs", items_));
  return {"Import", std::move(flags)};
}

bool Upload::Reads(const std::filesystem::path& file) const {
  std::error_code absent;
  return std::filesystem::equivalent(file, graph_, absent) ||
         std::filesystem::equivalent(file, items_, absent);
}

absl::StatusOr<v1::Dataset> Upload::Send(const Client& client,
                                         const std::string& name) const {
  if (graph_ == "-" && items_ == "-") {
    return InvalidArgument("only one file can be standard input");
  }
  std::vector<FileToUpload> files = {{v1::FILE_ROLE_GRAPH, graph_}};
  if (!items_.empty()) files.push_back({v1::FILE_ROLE_ITEMS, items_});
  v1::ImportHeader header;
  header.set_name(AsUtf8(name));
  *header.mutable_options() = options_;
  LODE_ASSIGN_OR_RETURN(v1::Dataset dataset,
                        client.ImportFiles(header, files, ShowUpload));
  EraseProgress();
  for (const std::string& warning : dataset.warnings()) TellWarning(warning);
  return dataset;
}

}  // namespace lode
