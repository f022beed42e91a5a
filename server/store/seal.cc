#include "server/store/seal.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <sstream>
#include <utility>

#include "base/status.h"
#include "server/store/disk.h"
#include "server/store/journal.h"

namespace lode {
namespace {

constexpr std::string_view kSealFile = "SEAL";
// It names the last line, whose number is the checksum of those before. The
// file is written in place, which takes no room, so older text may follow.
constexpr std::string_view kChecksum = "checksum";

std::string SealLine(std::string_view name, uint64_t number) {
  return fmt::format("{} {}\n", name, number);
}

}  // namespace

std::optional<Lengths> Seal::Read(const std::filesystem::path& folder) {
  std::ifstream file(folder / kSealFile);
  Lengths lengths;
  std::string lines;
  for (std::string line; std::getline(file, line);) {
    if (line + '\n' == SealLine(kChecksum, Crc32c(lines))) return lengths;
    lines += line + '\n';
    std::istringstream words(line);
    std::string name;
    words >> name;
    words >> lengths[name];
  }
  return std::nullopt;
}

absl::StatusOr<std::unique_ptr<Seal>> Seal::Make(
    const std::filesystem::path& folder, const Lengths& acknowledged) {
  const std::filesystem::path path = folder / kSealFile;
  const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0644);
  if (file < 0) return CannotUse(path, errno);
  std::unique_ptr<Seal> seal(new Seal(path, file));
  const MutexLock lock(seal->mutex_);
  for (const auto& [name, bytes] : acknowledged)
    seal->journals_[name].acknowledged = bytes;
  LODE_RETURN_IF_ERROR(seal->Save());
  return seal;
}

Seal::~Seal() { close(file_); }

void Seal::NoteAppend(const std::string& name, uint64_t bytes) {
  const MutexLock lock(mutex_);
  journals_[name].written += bytes;
}

void Seal::NoteSync(const std::string& name, uint64_t bytes) {
  const MutexLock lock(mutex_);
  const auto found = journals_.find(name);
  if (found == journals_.end()) return;
  found->second.synced = bytes;
  if (!IsManifest(name)) return;
  // RocksDB is about to delete what the new record makes needless.
  found->second.acknowledged = bytes;
  Save().IgnoreError();
}

absl::Status Seal::NoteDeletion(const std::string& name) {
  {
    const MutexLock lock(mutex_);
    const auto entry = journals_.extract(name);
    if (entry.empty() || entry.mapped().acknowledged == 0)
      return absl::OkStatus();
    if (!Save().ok()) {
      // No seal is better than one that says too much.
      if (unlink(path_.c_str()) == 0 || errno == ENOENT)
        return absl::OkStatus();
      return CannotUse(path_, errno);
    }
  }
  return Sync();
}

Lengths Seal::WrittenLogs() const {
  const MutexLock lock(mutex_);
  Lengths logs;
  for (const auto& [name, entry] : journals_) {
    if (IsLog(name)) logs[name] = entry.written;
  }
  return logs;
}

void Seal::Offer(const Lengths& logs) {
  const MutexLock lock(mutex_);
  for (auto& [name, entry] : journals_) {
    // RocksDB does not sync a log whose writes are all in tables.
    const auto log = logs.find(name);
    if (log != logs.end() && log->second <= entry.synced)
      entry.offered = std::max(entry.offered, log->second);
  }
}

void Seal::Acknowledge() {
  const MutexLock lock(mutex_);
  bool has_news = false;
  for (auto& [name, entry] : journals_) {
    has_news |= entry.offered > entry.acknowledged;
    entry.acknowledged = std::max(entry.acknowledged, entry.offered);
  }
  if (has_news) Save().IgnoreError();
}

absl::Status Seal::Sync() {
  return fdatasync(file_) == 0 ? absl::OkStatus() : CannotUse(path_, errno);
}

absl::Status Seal::Save() {
  std::string lines;
  for (const auto& [name, entry] : journals_) {
    if (entry.acknowledged > 0) lines += SealLine(name, entry.acknowledged);
  }
  lines += SealLine(kChecksum, Crc32c(lines));
  errno = ENOSPC;  // A short write sets none.
  if (pwrite(file_, lines.data(), lines.size(), 0) == std::ssize(lines))
    return absl::OkStatus();
  return CannotUse(path_, errno);
}

}  // namespace lode
