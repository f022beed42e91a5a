#include "server/datasets/upload.h"

#include <array>
#include <string>
#include <utility>

#include "base/status.h"
#include "base/utf8.h"
#include "base/words.h"
#include "core/io/bytes/limits.h"
#include "core/io/import.h"
#include "server/datasets/import_options.h"
#include "server/datasets/requests.h"

namespace lode {
namespace {

constexpr size_t kMaxFilesInFolder = 100;

// By role.
constexpr std::array<std::string_view, v1::FileRole_ARRAYSIZE> kDefaultNames = {
    "", "graph", "items", "attributes", "labels", "properties"};

absl::Status Mixed() {
  return InvalidArgument("an import has either files or `elements`, not both");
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
  constexpr size_t kMaxHeaderBytes = size_t{256} << 10;
  if (header.ByteSizeLong() > kMaxHeaderBytes) {
    return InvalidArgument("`header` passes the limit of {}",
                           Counted(kMaxHeaderBytes, "byte"));
  }
  header_ = header;
  LODE_ASSIGN_OR_RETURN(options_, FromProto(header.options()));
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
  std::vector<GrowingFile>& files = files_[piece.role()];
  if (files.empty() ||
      (!piece.name().empty() && piece.name() != files.back().name())) {
    const size_t most =
        piece.role() == v1::FILE_ROLE_GRAPH ? kMaxFilesInFolder : 1;
    if (files.size() == most) {
      return InvalidArgument(
          "{} is one too many for its `role`, which takes {}",
          Quoted(piece.name()), Counted(most, "file"));
    }
    files.emplace_back(piece.name().empty()
                           ? std::string(kDefaultNames[piece.role()])
                           : piece.name());
  }
  files.back().Append(piece.data());
  return absl::OkStatus();
}

absl::Status Upload::AddElements(const v1::Elements& elements) {
  if (!files_.empty()) return Mixed();
  if (!elements_) elements_.emplace();
  return elements_->Add(elements);
}

absl::StatusOr<Imported> Upload::Read(ImportProgress& progress) {
  if (elements_) return std::move(*elements_).Finish(options_, progress);
  if (!files_.contains(v1::FILE_ROLE_GRAPH)) {
    return InvalidArgument(
        "an import needs a file whose `role` is the graph, or `elements`");
  }
  const auto take = [this](v1::FileRole role) -> std::optional<InputFile> {
    if (!files_.contains(role)) return std::nullopt;
    return std::move(files_[role].front()).Join();
  };
  std::vector<InputFile> graph;
  for (GrowingFile& file : files_[v1::FILE_ROLE_GRAPH])
    graph.push_back(std::move(file).Join());
  return Import({std::move(graph), take(v1::FILE_ROLE_ITEMS),
                 take(v1::FILE_ROLE_ATTRIBUTES), take(v1::FILE_ROLE_LABELS),
                 take(v1::FILE_ROLE_PROPERTIES)},
                options_, &progress);
}

absl::StatusOr<v1::Dataset> Upload::Store(ImportBoard& board,
                                          std::function<bool()> abandoned) && {
  if (!finished_ || !header_) {
    return InvalidArgument(
        "the stream ended without a `finish`, so nothing was stored");
  }
  ImportProgress progress = {std::move(abandoned)};
  const ImportBoard::Notice notice(board, header_->progress_token(), progress);
  LODE_ASSIGN_OR_RETURN(Imported imported, Read(progress));
  progress.Begin("storing");
  if (progress.abandoned()) return absl::CancelledError("the caller has gone");
  v1::Dataset dataset;
  dataset.set_name(header_->name());
  for (const FileReport& report : imported.files) {
    v1::FileReport& file = *dataset.add_files();
    file.set_name(report.name);
    file.set_format(report.format);
    file.set_encoding(AsUtf8(report.encoding));
    for (const std::string& detail : report.details)
      file.add_details(AsUtf8(detail));
  }
  for (const std::string& warning : imported.warnings)
    dataset.add_warnings(AsUtf8(warning));
  return catalog_.Add(std::move(dataset), std::move(imported.graph));
}

absl::StatusOr<Upload> Upload::Whole(Catalog& catalog,
                                     const v1::CreateDatasetRequest& request) {
  LODE_RETURN_IF_ERROR(RefuseUnknown(request));
  Upload upload(catalog);
  v1::ImportHeader header;
  header.set_name(request.name());
  *header.mutable_options() = request.options();
  LODE_RETURN_IF_ERROR(upload.Start(header));
  for (const v1::File& file : request.files()) {
    LODE_RETURN_IF_ERROR(upload.AddFile(file));
  }
  for (const v1::Elements& elements : request.elements()) {
    LODE_RETURN_IF_ERROR(upload.AddElements(elements));
  }
  upload.finished_ = true;
  return upload;
}

}  // namespace lode
