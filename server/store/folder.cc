#include "server/store/folder.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <string>
#include <system_error>

#include "base/status.h"
#include "base/words.h"
#include "server/store/disk.h"

namespace lode {
namespace {

namespace fs = std::filesystem;

// Beside RocksDB's folder and not in it, so that it is read before any change.
// It is empty until the store is whole.
constexpr std::string_view kFormatFile = "FORMAT";
constexpr std::string_view kFormatPrefix = "lode store ";
// Its keys mean the same in the present format, which only has more arrays. Its
// servers would pass those over, and so must be kept out.
constexpr std::string_view kEarlierVersion = "1";
constexpr std::string_view kReserveFile = "RESERVE";

dev_t DiskOf(const fs::path& path) {
  struct stat file = {};
  stat(path.c_str(), &file);
  return file.st_dev;
}

}  // namespace

absl::StatusOr<std::unique_ptr<StoreFolder>> StoreFolder::Open(
    const fs::path& path, const fs::path& backups) {
  LODE_RETURN_IF_ERROR(MakeFolder(path));
  LODE_ASSIGN_OR_RETURN(auto folder, Lock(path));
  if (HoldsNothing(path)) {
    LODE_RETURN_IF_ERROR(ChangeFile(path / kFormatFile, O_WRONLY | O_CREAT,
                                    [](int) { return 0; }));
  }
  LODE_RETURN_IF_ERROR(folder->CheckFormat());
  folder->backups_ = backups;
  std::error_code error;
  folder->margin_bytes_ =
      std::min(MostMarginBytes(), fs::space(path, error).capacity / 16);
  const MutexLock lock(folder->mutex_);
  folder->has_reserve_ =
      fs::file_size(path / kReserveFile, error) == folder->margin_bytes_;
  return folder;
}

absl::StatusOr<std::unique_ptr<StoreFolder>> StoreFolder::Lock(
    const fs::path& path) {
  std::unique_ptr<StoreFolder> folder(new StoreFolder(path));
  folder->lock_ = open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder->lock_ < 0) return CannotUse(path, errno);
  // Where a folder cannot be locked, RocksDB's own lock has to do.
  if (flock(folder->lock_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
    return folder;
  return FailedPrecondition("another server is using the store in {}",
                            path.string());
}

StoreFolder::~StoreFolder() {
  if (lock_ >= 0) close(lock_);
}

absl::Status StoreFolder::CheckFormat() {
  const fs::path file = path_ / kFormatFile;
  std::error_code error;
  is_new_ = fs::file_size(file, error) == 0;
  if (is_new_) return absl::OkStatus();

  std::ifstream text(file);
  if (!text && errno != ENOENT) return CannotUse(file, errno);
  std::string line;
  std::getline(text, line);
  const std::string version =
      line.starts_with(kFormatPrefix) ? line.substr(kFormatPrefix.size()) : "";
  is_earlier_ = version == kEarlierVersion;
  if (is_earlier_ || version == kFormatVersion) return absl::OkStatus();
  if (!version.empty() && version.front() != '0' &&
      version.find_first_not_of("0123456789") == std::string::npos) {
    return FailedPrecondition(
        "the store in {} has format {}, and this server reads format {}; it "
        "needs a newer Lode",
        path_.string(), Quoted(version), kFormatVersion);
  }
  if (fs::exists(path_ / kRocksFolder / "CURRENT", error))
    return Damaged("the file FORMAT is lost or broken");
  return FailedPrecondition(
      "{} holds other files and no Lode store; give a new or empty folder",
      path_.string());
}

absl::Status StoreFolder::WriteFormat(const fs::path& path) {
  const std::string line = fmt::format("{}{}\n", kFormatPrefix, kFormatVersion);
  LODE_RETURN_IF_ERROR(
      ChangeFile(path / kFormatFile, O_WRONLY | O_CREAT, [&](int file) {
        errno = ENOSPC;  // A short write sets none.
        return write(file, line.data(), line.size()) == std::ssize(line)
                   ? 0
                   : errno;
      }));
  return SyncFolder(path);
}

absl::Status StoreFolder::MarkWhole() {
  if (is_new_ || is_earlier_) LODE_RETURN_IF_ERROR(WriteFormat(path_));
  is_new_ = is_earlier_ = false;
  CheckRoomFor(0).IgnoreError();  // Takes the reserve, if there is room for it.
  return absl::OkStatus();
}

uint64_t StoreFolder::FreeBytes() const {
  std::error_code error;
  return fs::space(path_, error).available;
}

std::vector<fs::path> StoreFolder::BackupsOnDisk() const {
  std::vector<fs::path> found;
  if (DiskOf(backups_) != DiskOf(path_)) return found;
  std::error_code error;
  for (fs::directory_iterator entry(backups_, error);
       entry != fs::directory_iterator(); entry.increment(error)) {
    if (fs::exists(entry->path() / kFormatFile, error) &&
        !fs::equivalent(entry->path(), path_, error))
      found.push_back(entry->path());
  }
  return found;
}

DiskUse StoreFolder::Measure() const {
  std::vector<fs::path> folders = BackupsOnDisk();
  const uint64_t backup_bytes = FolderBytes(folders);
  folders.push_back(path_ / kRocksFolder);
  return {FolderBytes(folders), backup_bytes, FreeBytes()};
}

absl::Status StoreFolder::Full() const {
  const std::vector<fs::path> backups = BackupsOnDisk();
  if (backups.empty()) return DiskFull();
  return Error(absl::StatusCode::kResourceExhausted,
               "{}; it holds {} of {} in {}, and no deletion frees what a "
               "backup has",
               Message(DiskFull()), Counted(backups.size(), "backup"),
               Bytes(static_cast<double>(FolderBytes(backups))),
               backups_.string());
}

absl::Status StoreFolder::CheckRoomFor(uint64_t bytes) {
  const MutexLock lock(mutex_);
  if (FreeBytes() < bytes + margin_bytes_ * (has_reserve_ ? 1 : 2))
    return Full();
  if (has_reserve_) return absl::OkStatus();
  LODE_RETURN_IF_ERROR(ChangeFile(
      path_ / kReserveFile, O_WRONLY | O_CREAT | O_TRUNC, [this](int file) {
        return posix_fallocate(file, 0, static_cast<off_t>(margin_bytes_));
      }));
  has_reserve_ = true;
  return absl::OkStatus();
}

void StoreFolder::DrawOnReserve() {
  const MutexLock lock(mutex_);
  if (FreeBytes() >= margin_bytes_) return;
  std::error_code error;
  fs::remove(path_ / kReserveFile, error);
  has_reserve_ = false;
}

}  // namespace lode
