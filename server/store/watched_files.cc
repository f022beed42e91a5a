#include "server/store/watched_files.h"

#include <algorithm>
#include <atomic>
#include <string>
#include <utility>

#include <rocksdb/file_system.h>

#include "base/status.h"
#include "server/store/journal.h"

namespace lode {
namespace {

using rocksdb::IODebugContext;
using rocksdb::IOOptions;
using rocksdb::IOStatus;

class SoundPart final : public rocksdb::FSSequentialFileOwnerWrapper {
 public:
  SoundPart(std::unique_ptr<rocksdb::FSSequentialFile> file, uint64_t bytes)
      : FSSequentialFileOwnerWrapper(std::move(file)), left_(bytes) {}

  IOStatus Read(size_t most, const IOOptions& options, rocksdb::Slice* result,
                char* scratch, IODebugContext* debug) override {
    IOStatus status = target()->Read(std::min<uint64_t>(most, left_), options,
                                     result, scratch, debug);
    left_ -= result->size();
    return status;
  }

 private:
  uint64_t left_;
};

class WatchedJournal final : public rocksdb::FSWritableFileOwnerWrapper {
 public:
  WatchedJournal(std::unique_ptr<rocksdb::FSWritableFile> file,
                 std::string name, Seal& seal)
      : FSWritableFileOwnerWrapper(std::move(file)),
        name_(std::move(name)),
        seal_(seal) {}

  IOStatus Append(const rocksdb::Slice& data, const IOOptions& options,
                  IODebugContext* debug) override {
    IOStatus status = target()->Append(data, options, debug);
    if (!status.ok()) return status;
    bytes_ += data.size();
    seal_.NoteAppend(name_, data.size());
    return status;
  }

  IOStatus Append(const rocksdb::Slice& data, const IOOptions& options,
                  const rocksdb::DataVerificationInfo&,
                  IODebugContext* debug) override {
    return Append(data, options, debug);
  }

  // Another thread may append meanwhile.
  IOStatus Sync(const IOOptions& options, IODebugContext* debug) override {
    const uint64_t bytes = bytes_;
    IOStatus status = target()->Sync(options, debug);
    if (status.ok()) seal_.NoteSync(name_, bytes);
    return status;
  }

 private:
  const std::string name_;
  Seal& seal_;
  std::atomic<uint64_t> bytes_ = 0;
};

class WatchedFiles final : public rocksdb::FileSystemWrapper {
 public:
  WatchedFiles(const std::filesystem::path& files, Lengths sound, Seal* seal)
      : FileSystemWrapper(rocksdb::FileSystem::Default()),
        files_(files.lexically_normal()),
        sound_(std::move(sound)),
        seal_(seal) {}

  const char* Name() const override { return "WatchedFiles"; }

  IOStatus NewSequentialFile(const std::string& path,
                             const rocksdb::FileOptions& options,
                             std::unique_ptr<rocksdb::FSSequentialFile>* file,
                             IODebugContext* debug) override {
    IOStatus status = target()->NewSequentialFile(path, options, file, debug);
    const auto sound = sound_.find(JournalAt(path));
    if (status.ok() && sound != sound_.end())
      *file = std::make_unique<SoundPart>(std::move(*file), sound->second);
    return status;
  }

  IOStatus NewWritableFile(const std::string& path,
                           const rocksdb::FileOptions& options,
                           std::unique_ptr<rocksdb::FSWritableFile>* file,
                           IODebugContext* debug) override {
    IOStatus status = target()->NewWritableFile(path, options, file, debug);
    const std::string name = JournalAt(path);
    if (status.ok() && seal_ != nullptr && !name.empty())
      *file = std::make_unique<WatchedJournal>(std::move(*file), name, *seal_);
    return status;
  }

  IOStatus DeleteFile(const std::string& path, const IOOptions& options,
                      IODebugContext* debug) override {
    if (seal_ != nullptr) {
      const absl::Status noted = seal_->NoteDeletion(JournalAt(path));
      if (!noted.ok()) return IOStatus::IOError(Message(noted));
    }
    return target()->DeleteFile(path, options, debug);
  }

 private:
  // Its name; or empty for another file, or for the copy in a backup.
  std::string JournalAt(const std::filesystem::path& path) const {
    std::string name = path.filename();
    const bool is_ours = path.lexically_normal().parent_path() == files_;
    return is_ours && (IsLog(name) || IsManifest(name)) ? name : "";
  }

  const std::filesystem::path files_;
  const Lengths sound_;
  Seal* const seal_;
};

}  // namespace

std::unique_ptr<rocksdb::Env> WatchFiles(const std::filesystem::path& files,
                                         Lengths sound, Seal* seal) {
  return rocksdb::NewCompositeEnv(
      std::make_shared<WatchedFiles>(files, std::move(sound), seal));
}

}  // namespace lode
