// How a database is built anew. RocksDB has no way to drop a damaged table, or
// a block of one.

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <mutex>

#include "base/status.h"
#include "server/store/database.h"
#include "server/store/rocks_connection.h"
#include "server/store/seal.h"

namespace lode {
namespace {

namespace fs = std::filesystem;

// Of two closed stores. Either is sound without a seal, should a crash come.
absl::Status SwapFiles(const fs::path& store, const fs::path& next) {
  LODE_ASSIGN_OR_RETURN(const auto seal, Seal::Make(store, {}));
  LODE_RETURN_IF_ERROR(seal->Sync());
  // glibc has had renameat2() and RENAME_EXCHANGE only since 2.28.
  constexpr unsigned kExchange = 2;
  if (syscall(SYS_renameat2, AT_FDCWD, (store / kRocksFolder).c_str(), AT_FDCWD,
              (next / kRocksFolder).c_str(), kExchange) != 0)
    return CannotUse(next, errno);
  return SyncFolder(store);
}

}  // namespace

absl::Status Database::Build(const fs::path& folder, Fill fill) {
  LODE_RETURN_IF_ERROR(MakeFolder(folder));
  LODE_ASSIGN_OR_RETURN(const auto database, Open(folder, Lifetime::kScratch));
  LODE_RETURN_IF_ERROR(fill(*database));
  return database->Flush();
}

absl::Status Database::Replace(Fill fill) {
  const std::unique_lock replacing(replacing_);
  const MutexLock writing(writing_);
  const fs::path next = path_ / kNextFolder;
  const auto replace = [&] {
    LODE_RETURN_IF_ERROR(Build(next, fill));
    const std::unique_lock connecting(connecting_);
    connection_.reset();
    absl::Status swapped = SwapFiles(path_, next);
    if (swapped.ok()) faults_.ForgetDamage();
    swapped.Update(Connect(folder_ ? Mode::kWrite : Mode::kRead));
    return swapped;
  };
  std::error_code error;
  fs::remove_all(next, error);
  absl::Status replaced = replace();
  fs::remove_all(next, error);
  return replaced;
}

}  // namespace lode
