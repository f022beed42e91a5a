#ifndef LODE_SERVER_STORE_BACKUP_H_
#define LODE_SERVER_STORE_BACKUP_H_

#include <filesystem>

#include <absl/status/status.h>

#include "server/store/database.h"

namespace lode {

// Makes a store of its own in `folder`, which must not exist, and reads it
// back. If a dataset or a job is damaged, it fails and leaves nothing.
absl::Status MakeBackup(Database& database,
                        const std::filesystem::path& folder);

}  // namespace lode

#endif  // LODE_SERVER_STORE_BACKUP_H_
