#include "core/io/bytes/zip.h"

#include <memory>
#include <string>

#include <zip.h>

#include "base/utf8.h"
#include "core/io/bytes/limits.h"

namespace lode {
namespace {

// A member may be larger than it says, so it is read in pieces.
bool ReadMember(zip_t* zip, const zip_stat_t& facts, std::string& bytes) {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member(
      zip_fopen_index(zip, facts.index, 0), zip_fclose);
  std::string piece(size_t{1} << 16, '\0');
  while (member != nullptr && bytes.size() <= facts.size) {
    const zip_int64_t size =
        zip_fread(member.get(), piece.data(), piece.size());
    if (size <= 0) return size == 0;
    bytes.append(piece, 0, size);
  }
  return false;
}

}  // namespace

absl::StatusOr<std::vector<InputFile>> Unzip(
    const InputFile& archive,
    absl::FunctionRef<bool(std::string_view)> wanted) {
  const auto broken = [&] {
    return InvalidArgument(
        "{}: the archive is damaged, cut short, or has a password",
        archive.name);
  };
  zip_source_t* source = zip_source_buffer_create(
      archive.bytes.data(), archive.bytes.size(), 0, nullptr);
  const std::unique_ptr<zip_t, void (*)(zip_t*)> zip(
      zip_open_from_source(source, ZIP_RDONLY, nullptr), zip_discard);
  if (zip == nullptr) {
    zip_source_free(source);
    return broken();
  }
  std::vector<zip_stat_t> chosen;
  size_t room = kMaxFileBytes;
  for (zip_int64_t i = 0; i < zip_get_num_entries(zip.get(), 0); ++i) {
    zip_stat_t facts;
    if (zip_stat_index(zip.get(), i, 0, &facts) != 0) return broken();
    if (!wanted(facts.name)) continue;
    if (facts.size > room) {
      return InvalidArgument("{}: unpacked, it passes the limit of {} GiB",
                             archive.name, kMaxFileBytes >> 30);
    }
    room -= facts.size;
    chosen.push_back(facts);
  }
  std::vector<InputFile> members;
  for (const zip_stat_t& facts : chosen) {
    InputFile& member = members.emplace_back();
    member.name =
        AsUtf8(std::string_view(facts.name).substr(0, kMaxFileNameBytes));
    if (!ReadMember(zip.get(), facts, member.bytes)) return broken();
  }
  return members;
}

}  // namespace lode
