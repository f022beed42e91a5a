// Files and folders, and the errors that a disk can give.

#ifndef LODE_SERVER_STORE_DISK_H_
#define LODE_SERVER_STORE_DISK_H_

#include <cstdint>
#include <filesystem>
#include <string_view>
#include <vector>

#include <absl/functional/function_ref.h>
#include <absl/status/status.h>

namespace lode {

// RESOURCE_EXHAUSTED, with advice.
absl::Status DiskFull();
absl::Status FileTooLarge();
// DATA_LOSS, with advice; and the `cause` of such a status again.
absl::Status Damaged(std::string_view cause);
std::string_view CauseOf(const absl::Status& damage);
// For a value of errno.
absl::Status CannotUse(const std::filesystem::path& path, int error);

// Has `change(descriptor)` return a value of errno or 0, and syncs the file.
absl::Status ChangeFile(const std::filesystem::path& path, int flags,
                        absl::FunctionRef<int(int)> change);
absl::Status SyncFolder(const std::filesystem::path& path);

// One that is missing is made for its owner alone.
absl::Status MakeFolder(const std::filesystem::path& path);
// Or is missing.
bool HoldsNothing(const std::filesystem::path& folder);

// The size of all the files under `folders`. One with many links counts once.
uint64_t FolderBytes(const std::vector<std::filesystem::path>& folders);

// The most room that a store keeps free. No file of it is larger, so it is
// within this process's limit on the size of a file.
uint64_t MostMarginBytes();

}  // namespace lode

#endif  // LODE_SERVER_STORE_DISK_H_
