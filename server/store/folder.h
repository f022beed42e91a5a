#ifndef LODE_SERVER_STORE_FOLDER_H_
#define LODE_SERVER_STORE_FOLDER_H_

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string_view>

#include <absl/status/statusor.h>

#include "base/mutex.h"

namespace lode {

// A store's folder, but for RocksDB's part: its format, its lock, and the room
// on its disk. RocksDB bears a full disk badly, so writes are refused before it
// meets one, and a reserve is kept for when another program fills it.
// Thread-safe.
class StoreFolder {
 public:
  static constexpr std::string_view kFormatVersion = "1";

  // Makes `path` if it is missing. Refuses a store of another format or of
  // another server, and a folder of other files, without touching them.
  static absl::StatusOr<std::unique_ptr<StoreFolder>> Open(
      const std::filesystem::path& path);

  // Marks a folder as a whole store.
  static absl::Status WriteFormat(const std::filesystem::path& path);

  StoreFolder(const StoreFolder&) = delete;
  StoreFolder& operator=(const StoreFolder&) = delete;
  ~StoreFolder();

  // Whether it has yet to be marked as whole.
  bool is_new() const { return is_new_; }

  // What is kept free, and as much again in the reserve.
  uint64_t margin_bytes() const { return margin_bytes_; }

  uint64_t FreeBytes() const;

  // Fails unless `bytes` more leave the margin and the reserve.
  absl::Status CheckRoomFor(uint64_t bytes);

  // Gives up the reserve if the margin is gone.
  void DrawOnReserve();

 private:
  explicit StoreFolder(std::filesystem::path path) : path_(std::move(path)) {}

  absl::Status Lock();
  absl::Status CheckFormat();

  const std::filesystem::path path_;
  int lock_ = -1;
  bool is_new_ = false;
  uint64_t margin_bytes_ = 0;

  Mutex mutex_;
  bool has_reserve_ ABSL_GUARDED_BY(mutex_) = false;
};

// The size of all the files under `path`.
uint64_t FolderBytes(const std::filesystem::path& path);

// RESOURCE_EXHAUSTED, with advice.
absl::Status DiskFull();

}  // namespace lode

#endif  // LODE_SERVER_STORE_FOLDER_H_
