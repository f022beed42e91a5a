#include "core/io/bytes/zip_archive.h"

#include <algorithm>

#include <zip.h>

#include "base/afford.h"

namespace lode {
namespace {

// At most what libzip takes, with malloc, to hold the archive's directory.
int64_t DirectoryBytes(std::string_view archive) {
  constexpr size_t kGrowth = 12;
  constexpr size_t kSizeField = 12;  // In the record that ends the directory.
  size_t size =
      archive.size() - std::min(archive.find("PK\x01\x02"), archive.size());
  // A large archive has all ones there, and its size in another record.
  if (const size_t end = archive.rfind("PK\x05\x06");
      end != std::string_view::npos && end + kSizeField + 4 <= archive.size()) {
    size_t stated = 0;
    for (size_t i = 4; i-- > 0;)
      stated =
          stated << 8 | static_cast<uint8_t>(archive[end + kSizeField + i]);
    size = std::min(size, stated);
  }
  return static_cast<int64_t>(kGrowth * size);
}

}  // namespace

ZipArchive::ZipArchive(const InputFile& file)
    : file_(file), directory_bytes_(DirectoryBytes(file.bytes)) {
  Afford(directory_bytes_);
  MemoryAccount::Record(directory_bytes_);
  zip_source_t* const source = zip_source_buffer_create(
      file.bytes.data(), file.bytes.size(), 0, nullptr);
  zip_ = zip_open_from_source(source, ZIP_RDONLY, nullptr);
  if (zip_ == nullptr) zip_source_free(source);
}

ZipArchive::~ZipArchive() {
  zip_discard(zip_);
  MemoryAccount::Record(-directory_bytes_);
}

absl::Status ZipArchive::Damaged() const {
  return InvalidArgument(
      "{}: the archive is damaged, cut short, or has a password", file_.name);
}

absl::Status ZipArchive::status() const {
  return zip_ == nullptr ? Damaged() : absl::OkStatus();
}

size_t ZipArchive::size() const {
  return zip_ == nullptr ? 0 : zip_get_num_entries(zip_, 0);
}

std::string_view ZipArchive::PathOf(size_t index) const {
  const char* const path = zip_get_name(zip_, index, 0);
  return path == nullptr ? "" : path;
}

uint64_t ZipArchive::SizeOf(size_t index) const {
  zip_stat_t facts;
  return zip_stat_index(zip_, index, 0, &facts) == 0 ? facts.size : 0;
}

// Other methods than Deflate could keep a workbook's reader busy for days, as
// that holds none of what it unpacks.
absl::Status ZipArchive::CheckLimit(uint64_t bytes) const {
  constexpr uint64_t kAlwaysAllowed = uint64_t{2} << 30;
  constexpr uint64_t kBestRatioOfDeflate = 1032;
  if (bytes <=
      std::max(kAlwaysAllowed, kBestRatioOfDeflate * file_.bytes.size()))
    return absl::OkStatus();
  return InvalidArgument(
      "{}: it claims to unpack to over 1,032 times its size; if that is true, "
      "unzip it first",
      file_.name);
}

ZipArchive::Member::Member(const ZipArchive& archive, size_t index)
    : archive_(archive),
      file_(zip_fopen_index(archive.zip_, index, 0), zip_fclose),
      left_(archive.SizeOf(index)) {}

absl::StatusOr<std::string_view> ZipArchive::Member::Read(size_t most) {
  if (file_ == nullptr) return archive_.Damaged();
  if (block_.size() < most) {
    MakeRoom(block_, most - block_.size());
    block_.resize(most);
  }
  const zip_int64_t size = zip_fread(file_.get(), block_.data(), most);
  if (size < 0 || static_cast<uint64_t>(size) > left_)
    return archive_.Damaged();
  left_ -= size;
  return std::string_view(block_).substr(0, size);
}

}  // namespace lode
