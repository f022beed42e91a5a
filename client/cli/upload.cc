#include "client/cli/upload.h"

#include <algorithm>
#include <iterator>
#include <vector>

#include "base/status.h"
#include "base/utf8.h"
#include "client/cli/options.h"
#include "client/cli/output/terminal.h"

namespace lode {

Flag Upload::FileArgument() {
  return Argument(
      "FILE",
      "The graph or collection, in any format of --format; - is standard input",
      graph_);
}

std::vector<FlagGroup> Upload::Flags() {
  const FlagGroup files = {
      "Further files",
      {TextFlag("--items", "FILE", "Each vertex's items", items_),
       TextFlag("--attributes", "FILE", "A table of each vertex's numbers",
                attributes_),
       TextFlag("--labels", "FILE", "A table of each vertex's label", labels_),
       TextFlag("--properties", "FILE",
                "A table of each graph's name and properties", properties_)}};
  return Joined({{files}, OptionFlags(options_)});
}

std::vector<FileToUpload> Upload::Files() const {
  std::vector<FileToUpload> files = {{v1::FILE_ROLE_GRAPH, graph_},
                                     {v1::FILE_ROLE_ITEMS, items_},
                                     {v1::FILE_ROLE_ATTRIBUTES, attributes_},
                                     {v1::FILE_ROLE_LABELS, labels_},
                                     {v1::FILE_ROLE_PROPERTIES, properties_}};
  std::erase_if(files,
                [](const FileToUpload& file) { return file.path.empty(); });
  return files;
}

std::vector<std::string> Upload::Words() const {
  std::vector<std::string> words;
  for (const FileToUpload& file : Files()) {
    if (file.role != v1::FILE_ROLE_GRAPH) {
      words.push_back(FlagOfField(
          WordOf(*v1::FileRole_descriptor()->FindValueByNumber(file.role))));
    }
    words.push_back(file.path.string());
  }
  std::ranges::move(FlagsThatSet(options_), std::back_inserter(words));
  return words;
}

bool Upload::Reads(const std::filesystem::path& file) const {
  return std::ranges::any_of(Files(), [&](const FileToUpload& own) {
    std::error_code absent;
    return std::filesystem::equivalent(file, own.path, absent);
  });
}

bool Upload::ReadsStandardInput() const {
  return std::ranges::count(Files(), std::filesystem::path("-"),
                            &FileToUpload::path) > 0;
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
