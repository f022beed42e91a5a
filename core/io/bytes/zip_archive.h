// Internal: not part of Lode's public interface.

#ifndef LODE_CORE_IO_BYTES_ZIP_ARCHIVE_H_
#define LODE_CORE_IO_BYTES_ZIP_ARCHIVE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include "core/io/bytes/decode.h"

struct zip;
struct zip_file;

namespace lode {

// A zip archive whose members are unpacked block by block.
class ZipArchive {
 public:
  // Its archive must outlive it.
  class Member {
   public:
    Member(const ZipArchive& archive, size_t index);

    // Up to `most` more bytes, valid until the next call; none at the end.
    absl::StatusOr<std::string_view> Read(size_t most);

   private:
    const ZipArchive& archive_;
    const std::unique_ptr<zip_file, int (*)(zip_file*)> file_;
    uint64_t left_;  // Of the size that it claims.
    std::string block_;
  };

  // `file` must outlive the archive.
  explicit ZipArchive(const InputFile& file);
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;
  ~ZipArchive();

  // If it could not be opened, it has no members.
  absl::Status status() const;

  size_t size() const;
  std::string_view PathOf(size_t index) const;
  // Once unpacked. A member that turns out larger is damaged.
  uint64_t SizeOf(size_t index) const;

  // For members of so many bytes together, unpacked.
  absl::Status CheckLimit(uint64_t bytes) const;

 private:
  absl::Status Damaged() const;

  const InputFile& file_;
  int64_t directory_bytes_;
  zip* zip_ = nullptr;
};

}  // namespace lode

#endif  // LODE_CORE_IO_BYTES_ZIP_ARCHIVE_H_
