// Judges a closed store's journals, before RocksDB may act on them: it would
// take a damaged one for a shorter one, and delete the tables that it lacks.

#ifndef LODE_SERVER_STORE_AUDIT_H_
#define LODE_SERVER_STORE_AUDIT_H_

#include <filesystem>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include "server/store/seal.h"

namespace lode {

struct Audit {
  // DATA_LOSS, if there is any damage.
  absl::Status Verdict() const;

  // What is wrong with CURRENT or the MANIFEST, and with the logs.
  std::vector<std::string> index_damage;
  std::vector<std::string> log_damage;

  // What RocksDB may read of each journal, and what the seal says of it.
  Lengths sound;
  Lengths acknowledged;
  // Logs that end in a write which was never acknowledged.
  std::vector<std::string> unfinished;
};

// Changes nothing. Fails only if a file cannot be read.
absl::StatusOr<Audit> AuditJournals(const std::filesystem::path& folder);

// Seals a closed store as it is, unless its journals are damaged.
absl::Status SealAsItIs(const std::filesystem::path& folder);

// The names of a store's logs, oldest first.
absl::StatusOr<std::vector<std::string>> ListLogs(
    const std::filesystem::path& folder);

}  // namespace lode

#endif  // LODE_SERVER_STORE_AUDIT_H_
