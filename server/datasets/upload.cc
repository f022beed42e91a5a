#include "server/datasets/upload.h"

#include <string>
#include <utility>

#include "base/status.h"
#include "base/words.h"
#include "core/io/import.h"
#include "core/io/limits.h"
#include "server/datasets/requests.h"

namespace lode {
namespace {

constexpr size_t kMaxFileNameBytes = 255;

ImportOptions FromProto(const v1::ImportOptions& given) {
  ImportOptions options = {
      .encoding = given.encoding(),
      .edges = {.table = {.delimiter = given.delimiter()},
                .source_column = given.source_column(),
                .target_column = given.target_column(),
                .edge_label_column = given.edge_label_column()},
      .items = {.table = {.delimiter = given.items_delimiter()},
                .vertex_column = given.vertex_column(),
                .item_column = given.item_column()}};
  if (given.has_header()) options.edges.table.header = given.header();
  if (given.has_items_header()) {
    options.items.table.header = given.items_header();
  }
  if (given.format() == v1::GRAPH_FORMAT_TABLE) {
    options.format = GraphFormat::kTable;
  } else if (given.format() == v1::GRAPH_FORMAT_SIF) {
    options.format = GraphFormat::kSif;
  }
  if (given.items_format() == v1::ITEMS_FORMAT_PAIRS) {
    options.items_format = ItemsFormat::kPairs;
  }
  return options;
}

absl::Status Mixed() {
  return InvalidArgument("an import has either files or `elements`, not both");
}

absl::Status TooLarge(std::string_view what) {
  return InvalidArgument("{}: the upload passes the limit of {} GiB", what,
                         kMaxFileBytes >> 30);
}

}  // namespace

absl::Status Upload::Take(const v1::ImportDatasetRequest& step) {
  LODE_RETURN_IF_ERROR(RefuseUnknown(step));
  if (finished_) return InvalidArgument("`finish` must be the last message");
  if (step.has_header() == header_.has_value()) {
    return InvalidArgument("`header` must be the first message, and no other");
  }
  if (step.has_header()) return Start(step.header());
  if (step.has_file()) return AddFile(step.file());
  if (step.has_elements()) return AddElements(step.elements());
  finished_ = step.has_finish();
  return finished_ ? absl::OkStatus() : InvalidArgument("`step` is not set");
}

absl::Status Upload::Start(const v1::ImportHeader& header) {
  header_ = header;
  return catalog_.CheckNewName(header.name());
}

absl::Status Upload::AddFile(const v1::File& piece) {
  LODE_RETURN_IF_ERROR(RefuseUnknown(piece));
  if (elements_) return Mixed();
  if (piece.role() == v1::FILE_ROLE_UNSPECIFIED) {
    return InvalidArgument("a file needs a `role`");
  }
  if (piece.name().size() > kMaxFileNameBytes) {
    return InvalidArgument("a file's `name` passes the limit of {}",
                           Counted(kMaxFileNameBytes, "byte"));
  }
  const auto [entry, is_new] = files_.try_emplace(piece.role());
  InputFile& file = entry->second;
  if (is_new) {
    const bool is_graph = piece.role() == v1::FILE_ROLE_GRAPH;
    file.name = !piece.name().empty() ? piece.name()
                : is_graph            ? "graph"
                                      : "items";
  } else if (!piece.name().empty() && piece.name() != file.name) {
    return InvalidArgument(
        "{} and {} have the same `role`, which takes one file",
        Quoted(file.name), Quoted(piece.name()));
  }
  if (file.bytes.size() + piece.data().size() > kMaxFileBytes) {
    return TooLarge(file.name);
  }
  file.bytes += piece.data();
  return absl::OkStatus();
}

absl::Status Upload::AddElements(const v1::Elements& elements) {
  if (!files_.empty()) return Mixed();
  element_bytes_ += elements.ByteSizeLong();
  if (element_bytes_ > kMaxFileBytes) return TooLarge("`elements`");
  if (!elements_) elements_.emplace();
  return elements_->Add(elements);
}

absl::StatusOr<Imported> Upload::Read() {
  if (elements_) return std::move(*elements_).Finish();
  if (!files_.contains(v1::FILE_ROLE_GRAPH)) {
    return InvalidArgument(
        "an import needs a file whose `role` is the graph, or `elements`");
  }
  ImportFiles files = {.graph = std::move(files_[v1::FILE_ROLE_GRAPH])};
  if (files_.contains(v1::FILE_ROLE_ITEMS)) {
    files.items = std::move(files_[v1::FILE_ROLE_ITEMS]);
  }
  return Import(std::move(files), FromProto(header_->options()));
}

absl::StatusOr<v1::Dataset> Upload::Store(
    absl::FunctionRef<bool()> abandoned) && {
  if (!finished_ || !header_) {
    return InvalidArgument(
        "the stream ended without a `finish`, so nothing was stored");
  }
  LODE_ASSIGN_OR_RETURN(Imported imported, Read());
  if (abandoned()) return absl::CancelledError("the caller has gone");
  v1::Dataset dataset;
  dataset.set_name(header_->name());
  for (const FileReport& report : imported.files) {
    v1::FileReport& file = *dataset.add_files();
    file.set_name(report.name);
    file.set_format(report.format);
    file.set_encoding(report.encoding);
  }
  dataset.mutable_warnings()->Add(imported.warnings.begin(),
                                  imported.warnings.end());
  return catalog_.Add(std::move(dataset), std::move(imported.graph));
}

absl::StatusOr<v1::Dataset> Upload::StoreWhole(
    Catalog& catalog, const v1::CreateDatasetRequest& request) {
  LODE_RETURN_IF_ERROR(RefuseUnknown(request));
  Upload upload(catalog);
  v1::ImportHeader header;
  header.set_name(request.name());
  *header.mutable_options() = request.options();
  LODE_RETURN_IF_ERROR(upload.Start(header));
  for (const v1::File& file : request.files()) {
    LODE_RETURN_IF_ERROR(upload.AddFile(file));
  }
  if (request.has_elements()) {
    LODE_RETURN_IF_ERROR(upload.AddElements(request.elements()));
  }
  upload.finished_ = true;
  return std::move(upload).Store([] { return false; });
}

}  // namespace lode
