#include "core/io/bytes/zip.h"

#include <string>

#include "base/afford.h"
#include "base/utf8.h"
#include "core/io/bytes/limits.h"
#include "core/io/bytes/zip_archive.h"

namespace lode {
namespace {

absl::StatusOr<std::string> ReadMember(const ZipArchive& zip, size_t index) {
  ZipArchive::Member member(zip, index);
  std::string bytes;
  MakeRoom(bytes, zip.SizeOf(index));
  for (;;) {
    LODE_ASSIGN_OR_RETURN(const std::string_view block, member.Read(1 << 16));
    if (block.empty()) return bytes;
    bytes += block;
  }
}

}  // namespace

absl::StatusOr<std::vector<InputFile>> Unzip(
    const InputFile& archive,
    absl::FunctionRef<bool(std::string_view)> wanted) {
  const ZipArchive zip(archive);
  LODE_RETURN_IF_ERROR(zip.status());
  std::vector<size_t> chosen;
  uint64_t total = 0;
  for (size_t i = 0; i < zip.size(); ++i) {
    if (!wanted(zip.PathOf(i))) continue;
    LODE_RETURN_IF_ERROR(zip.CheckLimit(zip.SizeOf(i)));
    LODE_RETURN_IF_ERROR(zip.CheckLimit(total += zip.SizeOf(i)));
    Append(chosen, i);
  }
  std::vector<InputFile> members;
  for (const size_t i : chosen) {
    LODE_ASSIGN_OR_RETURN(std::string bytes, ReadMember(zip, i));
    Append(members, {AsUtf8(zip.PathOf(i).substr(0, kMaxFileNameBytes)),
                     std::move(bytes)});
  }
  return members;
}

}  // namespace lode
