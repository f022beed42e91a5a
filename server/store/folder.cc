#include "server/store/folder.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <string>
#include <system_error>

#include "base/status.h"
#include "base/words.h"

namespace lode {
namespace {

namespace fs = std::filesystem;

// Beside RocksDB's folder and not in it, so that it is read before any change.
// It is empty until the store is whole.
constexpr std::string_view kFormatFile = "FORMAT";
constexpr std::string_view kFormatPrefix = "lode store ";
constexpr std::string_view kReserveFile = "RESERVE";
constexpr uint64_t kMaxMarginBytes = uint64_t{128} << 20;

absl::Status CannotUse(const fs::path& path, int error) {
  return FailedPrecondition("cannot use {}: {}", path.string(),
                            std::generic_category().message(error));
}

// Has `change(descriptor)` return an error's number or 0, and syncs the file.
template <typename Change>
absl::Status ChangeFile(const fs::path& path, int flags, Change change) {
  const int descriptor = open(path.c_str(), flags | O_CLOEXEC, 0644);
  if (descriptor < 0) return CannotUse(path, errno);
  int error = change(descriptor);
  if (error == 0 && fsync(descriptor) != 0) error = errno;
  close(descriptor);
  return error == 0 ? absl::OkStatus() : CannotUse(path, error);
}

absl::Status Touch(const fs::path& path, int flags) {
  return ChangeFile(path, flags, [](int) { return 0; });
}

// A new volume has lost+found.
bool HoldsNothing(const fs::path& folder) {
  std::error_code error;
  for (fs::directory_iterator entry(folder, error);
       entry != fs::directory_iterator(); entry.increment(error)) {
    if (entry->path().filename() != "lost+found") return false;
  }
  return true;
}

}  // namespace

uint64_t FolderBytes(const fs::path& path) {
  uint64_t bytes = 0;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(path, error);
       entry != fs::recursive_directory_iterator(); entry.increment(error)) {
    const uint64_t size = entry->file_size(error);
    if (!error) bytes += size;
  }
  return bytes;
}

absl::Status DiskFull() {
  return absl::ResourceExhaustedError(
      "the server's disk is full; delete jobs or datasets, or make room there");
}

absl::StatusOr<std::unique_ptr<StoreFolder>> StoreFolder::Open(
    const fs::path& path) {
  std::error_code error;
  if (fs::create_directories(path, error))
    fs::permissions(path, fs::perms::owner_all, error);
  if (error) return CannotUse(path, error.value());
  std::unique_ptr<StoreFolder> folder(new StoreFolder(path));
  LODE_RETURN_IF_ERROR(folder->Lock());
  LODE_RETURN_IF_ERROR(folder->CheckFormat());
  folder->margin_bytes_ =
      std::min(kMaxMarginBytes, fs::space(path, error).capacity / 16);
  const MutexLock lock(folder->mutex_);
  folder->has_reserve_ =
      fs::file_size(path / kReserveFile, error) == folder->margin_bytes_;
  return folder;
}

StoreFolder::~StoreFolder() {
  if (lock_ >= 0) close(lock_);
}

absl::Status StoreFolder::Lock() {
  lock_ = open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (lock_ < 0) return CannotUse(path_, errno);
  // Where a folder cannot be locked, RocksDB's own lock has to do.
  if (flock(lock_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
    return absl::OkStatus();
  return FailedPrecondition("another server is using the store in {}",
                            path_.string());
}

absl::Status StoreFolder::CheckFormat() {
  const fs::path file = path_ / kFormatFile;
  if (HoldsNothing(path_))
    LODE_RETURN_IF_ERROR(Touch(file, O_WRONLY | O_CREAT));
  std::error_code error;
  is_new_ = fs::file_size(file, error) == 0;
  if (is_new_) return absl::OkStatus();

  std::string line;
  std::getline(std::ifstream(file), line);
  if (!line.starts_with(kFormatPrefix)) {
    return FailedPrecondition(
        "{} holds other files and no Lode store; give a new or empty folder",
        path_.string());
  }
  const std::string version = line.substr(kFormatPrefix.size());
  if (version == kFormatVersion) return absl::OkStatus();
  return FailedPrecondition(
      "the store in {} has format {}, and this server reads format {}; it "
      "needs a newer Lode",
      path_.string(), Quoted(version), kFormatVersion);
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
  return Touch(path, O_RDONLY);
}

uint64_t StoreFolder::FreeBytes() const {
  std::error_code error;
  return fs::space(path_, error).available;
}

absl::Status StoreFolder::CheckRoomFor(uint64_t bytes) {
  const MutexLock lock(mutex_);
  if (FreeBytes() < bytes + margin_bytes_ * (has_reserve_ ? 1 : 2))
    return DiskFull();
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
