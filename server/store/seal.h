#ifndef LODE_SERVER_STORE_SEAL_H_
#define LODE_SERVER_STORE_SEAL_H_

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include <absl/status/statusor.h>

#include "base/mutex.h"

namespace lode {

// Bytes of journals, by their files' names.
using Lengths = std::map<std::string, uint64_t>;

// The file SEAL, which says how much of each journal was acknowledged. By
// themselves, journals cannot tell a lost end from one that was never written.
//
// It names only bytes that are synced, so it needs no sync itself: after a
// power cut it may say too little, but never too much. Thread-safe.
class Seal {
 public:
  // None if the store in `folder` has no seal, or a damaged one.
  static std::optional<Lengths> Read(const std::filesystem::path& folder);

  // Writes it anew.
  static absl::StatusOr<std::unique_ptr<Seal>> Make(
      const std::filesystem::path& folder, const Lengths& acknowledged);

  Seal(const Seal&) = delete;
  Seal& operator=(const Seal&) = delete;
  ~Seal();

  // What RocksDB does to a journal. NoteDeletion() must come before the deed.
  void NoteAppend(const std::string& name, uint64_t bytes);
  void NoteSync(const std::string& name, uint64_t bytes);
  absl::Status NoteDeletion(const std::string& name);

  // Taken between two writes, they end with whole records.
  Lengths WrittenLogs() const;
  // Those of `logs` that have been synced may be acknowledged.
  void Offer(const Lengths& logs);
  // Writes down all that was offered.
  void Acknowledge();

  absl::Status Sync();

 private:
  struct Entry {
    uint64_t written = 0;
    uint64_t synced = 0;
    uint64_t offered = 0;
    uint64_t acknowledged = 0;
  };

  Seal(std::filesystem::path path, int file)
      : path_(std::move(path)), file_(file) {}

  absl::Status Save() ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);

  const std::filesystem::path path_;
  const int file_;
  mutable Mutex mutex_;
  std::map<std::string, Entry> journals_ ABSL_GUARDED_BY(mutex_);
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_SEAL_H_
