// Reads RocksDB's journals: its logs of writes, and its MANIFEST, the index of
// its tables. RocksDB's own reader takes some damage for the end of the file,
// and does not say where it stopped.

#ifndef LODE_SERVER_STORE_JOURNAL_H_
#define LODE_SERVER_STORE_JOURNAL_H_

#include <cstdint>
#include <filesystem>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

namespace lode {

struct Journal {
  enum class End {
    kClean,
    kCutShort,  // In a record, as a kill can leave it.
    kZeros,     // In zeros, as a power cut can leave it.
    kBroken,
  };

  // Of the whole records before the first flaw.
  uint64_t sound_bytes = 0;
  End end = End::kClean;
};

// Visits each whole record, and tells it whether a flaw came before.
absl::StatusOr<Journal> ReadJournal(
    const std::filesystem::path& path,
    absl::FunctionRef<void(std::string_view record, bool is_past_flaw)> visit);

// RocksDB numbers its changes. A record of a log has those from `first` to
// before `end`.
struct ChangeNumbers {
  uint64_t first = 0;
  uint64_t end = 0;
};
ChangeNumbers NumbersOfWrite(std::string_view record);

// The last change that a record of a MANIFEST knows of, or 0.
uint64_t LastChangeKnown(std::string_view record);

// The number of the oldest log that it does not call obsolete, or 0.
uint64_t OldestLogNeeded(std::string_view record);

// By a file's name.
bool IsLog(std::string_view name);
bool IsManifest(std::string_view name);

uint32_t Crc32c(std::string_view bytes);

}  // namespace lode

#endif  // LODE_SERVER_STORE_JOURNAL_H_
