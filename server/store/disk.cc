#include "server/store/disk.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <set>
#include <system_error>
#include <utility>

#include "base/status.h"
#include "base/words.h"

namespace lode {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kBeforeCause = "the store is damaged: ";
constexpr std::string_view kAfterCause =
    "; lode-server --check tells what is whole, and --repair saves it";

uint64_t MostFileBytes() {
  rlimit limit = {};
  getrlimit(RLIMIT_FSIZE, &limit);
  return limit.rlim_cur;
}

}  // namespace

absl::Status DiskFull() {
  return absl::ResourceExhaustedError(
      "the server's disk is full; delete jobs or datasets, or make room there");
}

absl::Status FileTooLarge() {
  return Error(absl::StatusCode::kResourceExhausted,
               "the server may write no file of more than {}; raise its limit "
               "on the size of a file (ulimit -f)",
               Bytes(static_cast<double>(MostFileBytes())));
}

absl::Status Damaged(std::string_view cause) {
  return Error(absl::StatusCode::kDataLoss, "{}{}{}", kBeforeCause, cause,
               kAfterCause);
}

std::string_view CauseOf(const absl::Status& damage) {
  std::string_view text = Message(damage);
  if (text.starts_with(kBeforeCause)) text.remove_prefix(kBeforeCause.size());
  if (text.ends_with(kAfterCause)) text.remove_suffix(kAfterCause.size());
  return text;
}

absl::Status CannotUse(const fs::path& path, int error) {
  if (error == ENOSPC || error == EDQUOT) return DiskFull();
  if (error == EFBIG) return FileTooLarge();
  return FailedPrecondition("cannot use {}: {}", path.string(),
                            std::generic_category().message(error));
}

absl::Status ChangeFile(const fs::path& path, int flags,
                        absl::FunctionRef<int(int)> change) {
  const int descriptor = open(path.c_str(), flags | O_CLOEXEC, 0644);
  if (descriptor < 0) return CannotUse(path, errno);
  int error = change(descriptor);
  if (error == 0 && fsync(descriptor) != 0) error = errno;
  close(descriptor);
  return error == 0 ? absl::OkStatus() : CannotUse(path, error);
}

absl::Status SyncFolder(const fs::path& path) {
  return ChangeFile(path, O_RDONLY, [](int) { return 0; });
}

absl::Status MakeFolder(const fs::path& path) {
  std::error_code error;
  if (fs::create_directories(path, error))
    fs::permissions(path, fs::perms::owner_all, error);
  return error ? CannotUse(path, error.value()) : absl::OkStatus();
}

// A new volume has lost+found.
bool HoldsNothing(const fs::path& folder) {
  std::error_code error;
  for (fs::directory_iterator entry(folder, error);
       entry != fs::directory_iterator(); entry.increment(error)) {
    if (entry->path().filename() != "lost+found") return false;
  }
  return !error || error == std::errc::no_such_file_or_directory;
}

uint64_t FolderBytes(const std::vector<fs::path>& folders) {
  uint64_t bytes = 0;
  std::set<std::pair<dev_t, ino_t>> seen;
  std::error_code error;
  for (const fs::path& folder : folders) {
    for (fs::recursive_directory_iterator entry(folder, error);
         entry != fs::recursive_directory_iterator(); entry.increment(error)) {
      struct stat file = {};
      if (stat(entry->path().c_str(), &file) == 0 && S_ISREG(file.st_mode) &&
          seen.emplace(file.st_dev, file.st_ino).second)
        bytes += file.st_size;
    }
  }
  return bytes;
}

uint64_t MostMarginBytes() {
  return std::min(uint64_t{128} << 20, MostFileBytes());
}

}  // namespace lode
