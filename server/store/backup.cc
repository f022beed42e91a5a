#include "server/store/backup.h"

#include "base/status.h"
#include "server/store/audit.h"
#include "server/store/inventory.h"

namespace lode {
namespace {

absl::Status VerifyOrMend(const Database& original,
                          const std::filesystem::path& folder) {
  LODE_ASSIGN_OR_RETURN(const auto copy, Database::OpenToRead(folder));
  absl::Status verified = copy->VerifyTables();
  // The damage may lie in what has been deleted.
  return absl::IsDataLoss(original.NoteDamage(verified)) ? Rebuild(*copy)
                                                         : verified;
}

absl::Status WriteBackup(Database& database,
                         const std::filesystem::path& folder) {
  LODE_RETURN_IF_ERROR(MakeFolder(folder));
  LODE_RETURN_IF_ERROR(database.CopyFiles(folder));
  LODE_RETURN_IF_ERROR(database.NoteDamage(VerifyOrMend(database, folder)));
  LODE_RETURN_IF_ERROR(SealAsItIs(folder));
  return StoreFolder::WriteFormat(folder);
}

}  // namespace

absl::Status MakeBackup(Database& database,
                        const std::filesystem::path& folder) {
  LODE_RETURN_IF_ERROR(database.CheckRoomFor(0));
  std::error_code error;
  if (std::filesystem::exists(folder, error))
    return FailedPrecondition("cannot make the backup's folder: it exists");
  absl::Status written = WriteBackup(database, folder);
  if (!written.ok()) std::filesystem::remove_all(folder, error);
  return written;
}

}  // namespace lode
