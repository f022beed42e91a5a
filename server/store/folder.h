#ifndef LODE_SERVER_STORE_FOLDER_H_
#define LODE_SERVER_STORE_FOLDER_H_

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include "base/mutex.h"

namespace lode {

// RocksDB's part of a store's folder.
constexpr std::string_view kRocksFolder = "rocksdb";

struct DiskUse {
  uint64_t store_bytes = 0;   // With the backups that are on its disk.
  uint64_t backup_bytes = 0;  // Of those, shared with the store or not.
  uint64_t free_bytes = 0;
};

// A store's folder, but for RocksDB's part: its format, its lock, and the room
// on its disk. RocksDB bears a full disk badly, so writes are refused before it
// meets one, and a reserve is kept for when another program fills it.
// Thread-safe.
class StoreFolder {
 public:
  static constexpr std::string_view kFormatVersion = "2";

  // Makes `path` if it is missing. Refuses a store of another format or of
  // another server, and a folder of other files, without touching them.
  static absl::StatusOr<std::unique_ptr<StoreFolder>> Open(
      const std::filesystem::path& path, const std::filesystem::path& backups);

  // Keeps servers out of it, and does no more.
  static absl::StatusOr<std::unique_ptr<StoreFolder>> Lock(
      const std::filesystem::path& path);

  // Marks a folder as a whole store.
  static absl::Status WriteFormat(const std::filesystem::path& path);

  StoreFolder(const StoreFolder&) = delete;
  StoreFolder& operator=(const StoreFolder&) = delete;
  ~StoreFolder();

  // DATA_LOSS if the mark of its format is damaged.
  absl::Status CheckFormat();

  // Whether it has yet to be marked as whole.
  bool is_new() const { return is_new_; }
  // That also brings one of the earlier format to the present one.
  absl::Status MarkWhole();

  // What is kept free, and as much again in the reserve.
  uint64_t margin_bytes() const { return margin_bytes_; }

  DiskUse Measure() const;
  // DiskFull(), which tells of the backups too.
  absl::Status Full() const;

  // Fails unless `bytes` more leave the margin and the reserve.
  absl::Status CheckRoomFor(uint64_t bytes);

  // Gives up the reserve if the margin is gone.
  void DrawOnReserve();

 private:
  explicit StoreFolder(std::filesystem::path path) : path_(std::move(path)) {}

  uint64_t FreeBytes() const;
  std::vector<std::filesystem::path> BackupsOnDisk() const;

  const std::filesystem::path path_;
  std::filesystem::path backups_;
  int lock_ = -1;
  std::atomic<bool> is_new_ = false;
  std::atomic<bool> is_earlier_ = false;
  uint64_t margin_bytes_ = 0;

  Mutex mutex_;
  bool has_reserve_ ABSL_GUARDED_BY(mutex_) = false;
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_FOLDER_H_
