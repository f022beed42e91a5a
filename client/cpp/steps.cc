#include "client/cpp/steps.h"

#include <algorithm>

#include "base/status.h"
#include "base/utf8.h"

namespace lode {
namespace {

namespace fs = std::filesystem;
using Step = v1::ImportDatasetRequest;

constexpr size_t kPieceBytes = size_t{512} << 10;

absl::StatusOr<std::vector<fs::path>> PathsOf(const FileToUpload& file) {
  std::error_code error;
  if (file.role != v1::FILE_ROLE_GRAPH || !fs::is_directory(file.path, error)) {
    return std::vector{file.path};
  }
  std::vector<fs::path> paths;
  for (fs::directory_iterator entry(file.path, error);
       entry != fs::directory_iterator(); entry.increment(error)) {
    const std::string name = entry->path().filename();
    if (name.ends_with(".txt") || name.ends_with(".txt.gz"))
      paths.push_back(entry->path());
  }
  std::ranges::sort(paths);
  if (paths.size() > 1) return paths;
  return InvalidArgument(
      "{} is a folder, and no TU Dortmund collection, with NAME_A.txt and "
      "NAME_graph_indicator.txt",
      AsUtf8(file.path.string()));
}

}  // namespace

absl::StatusOr<FileUpload> FileUpload::Open(
    const std::vector<FileToUpload>& files) {
  FileUpload upload;
  for (const FileToUpload& file : files) {
    LODE_ASSIGN_OR_RETURN(const std::vector<fs::path> paths, PathsOf(file));
    for (const fs::path& path : paths) {
      LODE_ASSIGN_OR_RETURN(LocalFile local, LocalFile::Open(path));
      upload.files_.emplace_back(file.role, std::move(local));
    }
  }
  return upload;
}

absl::Status FileUpload::SendAll(Send send,
                                 const Client::UploadProgress& progress) {
  double total = 0;
  for (const auto& [role, file] : files_)
    total += static_cast<double>(file.size().value_or(0));
  double sent = 0;
  Step step;
  v1::File& piece = *step.mutable_file();
  for (auto& [role, file] : files_) {
    piece.set_role(role);
    piece.set_name(file.name());
    do {
      LODE_RETURN_IF_ERROR(file.Read(kPieceBytes, *piece.mutable_data()));
      if (!send(step)) return absl::OkStatus();  // The call's end tells why.
      sent += static_cast<double>(piece.data().size());
      v1::ImportProgress now;
      now.set_stage(fmt::format("uploading, {:.0f} MB", sent / 1e6));
      if (total > 0 && sent <= total) now.set_progress(sent / total);
      if (progress) progress(now);
    } while (piece.data().size() == kPieceBytes);
  }
  return absl::OkStatus();
}

void SendElements(const v1::Elements& elements, Send send_step) {
  const auto send = [&](Step& step) {
    step.mutable_elements()->set_graph(elements.graph());
    send_step(step);
  };
  Step step;
  size_t bytes = 0;
  const auto make_room = [&](size_t wanted) {
    bytes += wanted;
    if (bytes < kPieceBytes) return;
    if (step.has_elements()) send(step);
    step.Clear();
    bytes = wanted;
  };
  for (const auto& [name, value] : elements.properties()) {
    make_room(name.size() + value.size() + 8);
    (*step.mutable_elements()->mutable_properties())[name] = value;
  }
  for (const v1::Vertex& vertex : elements.vertices()) {
    make_room(vertex.ByteSizeLong());
    v1::Vertex* part = step.mutable_elements()->add_vertices();
    *part = vertex;
    if (bytes < kPieceBytes) continue;
    // A vertex too large for a message comes again with its further items.
    part->clear_items();
    bytes = 0;
    for (const std::string& item : vertex.items()) {
      make_room(item.size() + 4);
      if (!step.has_elements()) {
        part = step.mutable_elements()->add_vertices();
        part->set_name(vertex.name());
      }
      part->add_items(item);
    }
  }
  for (const v1::Edge& edge : elements.edges()) {
    make_room(edge.ByteSizeLong());
    *step.mutable_elements()->add_edges() = edge;
  }
  send(step);
}

}  // namespace lode
