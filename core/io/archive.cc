#include "core/io/archive.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <re2/re2.h>

#include "base/afford.h"
#include "base/utf8.h"
#include "base/words.h"
#include "core/io/bytes/gzip.h"
#include "core/io/bytes/limits.h"
#include "core/io/bytes/zip.h"
#include "core/io/table/workbook.h"

namespace lode {
namespace {

std::string_view BaseName(std::string_view path) {
  return path.substr(path.find_last_of("/\\") + 1);
}

// Without folders, and what operating systems add.
absl::StatusOr<std::vector<std::string>> ListMembers(const InputFile& archive) {
  std::vector<std::string> paths;
  LODE_RETURN_IF_ERROR(Unzip(archive, [&](std::string_view path) {
                         const std::string_view name = BaseName(path);
                         if (!name.empty() && !name.starts_with('.') &&
                             name != "Thumbs.db" &&
                             !path.starts_with("__MACOSX/")) {
                           Append(paths, std::string(path));
                         }
                         return false;
                       }).status());
  return paths;
}

bool IsDocumentation(std::string_view path) {
  static const RE2 kName(
      R"((read_?me|licen[cs]e|copying|citation)(\..*)?|.*\.(md|html?|pdf|md5))");
  return RE2::FullMatch(Lower(AsUtf8(BaseName(path))), kName);
}

}  // namespace

absl::Status Unpack(InputFile& file) {
  if (!IsGzip(file.bytes)) return absl::OkStatus();
  absl::StatusOr<std::string> unpacked = Gunzip(file.bytes, kMaxFileBytes);
  if (!unpacked.ok())
    return InvalidArgument("{}: {}", file.name, Message(unpacked.status()));
  file.bytes = *std::move(unpacked);
  return absl::OkStatus();
}

bool IsArchive(const InputFile& file) {
  return IsZip(file.bytes) && !IsWorkbook(file);
}

bool HoldsTu(const InputFile& archive) {
  const absl::StatusOr<std::vector<std::string>> paths = ListMembers(archive);
  return paths.ok() && std::ranges::any_of(*paths, [](const std::string& path) {
           return path.ends_with("_graph_indicator.txt");
         });
}

absl::StatusOr<InputFile> OnlyMember(const InputFile& archive) {
  LODE_ASSIGN_OR_RETURN(std::vector<std::string> paths, ListMembers(archive));
  if (!std::ranges::all_of(paths, IsDocumentation))
    std::erase_if(paths, IsDocumentation);
  if (paths.empty())
    return InvalidArgument("{}: the archive is empty", archive.name);
  if (std::ranges::count(paths, "mimetype") > 0 &&
      std::ranges::count(paths, "content.xml") > 0) {
    return InvalidArgument(
        "{}: this is an OpenDocument file, which Lode does not read; save it "
        "as .xlsx or CSV",
        archive.name);
  }
  if (paths.size() > 1) {
    return InvalidArgument("{}: the archive has {}, {}; unzip it and give one",
                           archive.name, Counted(paths.size(), "file"),
                           QuotedList(paths, 5));
  }
  LODE_ASSIGN_OR_RETURN(
      std::vector<InputFile> members,
      Unzip(archive, [&](std::string_view path) { return path == paths[0]; }));
  InputFile member = std::move(members.front());
  member.name = fmt::format("{}/{}", archive.name, BaseName(member.name));
  LODE_RETURN_IF_ERROR(Unpack(member));
  return member;
}

}  // namespace lode
