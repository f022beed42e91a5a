// What the rest of the server knows of RocksDB. keys.h has the keys.

#ifndef LODE_SERVER_STORE_DATABASE_H_
#define LODE_SERVER_STORE_DATABASE_H_

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <shared_mutex>
#include <string>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include "base/mutex.h"
#include "server/store/changes.h"
#include "server/store/disk.h"
#include "server/store/faults.h"
#include "server/store/folder.h"
#include "server/store/keys.h"

namespace lode {

class RocksConnection;

// An ordered map on disk. Thread-safe.
class Database {
 public:
  // A scratch database keeps no log, so it cannot be opened again.
  enum class Lifetime { kLasting, kScratch };
  // kSalvage reads what salvage.h has gathered.
  enum class Mode { kCreate, kWrite, kScratch, kRead, kSalvage };
  enum class Order { kRising, kFalling };
  // Any write survives the process. A synced one survives the machine, and so
  // do all before it.
  enum class Sync { kNo, kYes };
  // Whether DeleteAll() may have met the keys of a scan. RocksDB 7.8 can lose
  // an error while it skips such keys (its issues 11782 and 11785), so a scan
  // with kPerhaps must itself notice what it misses.
  enum class Cleared { kPerhaps, kNever };

  // Gets the key without the prefix. Returns whether to go on. It must not use
  // the database. It may throw, as RocksDB is not its caller.
  using Visitor =
      absl::FunctionRef<bool(std::string_view key, std::string_view value)>;
  using Fill = absl::FunctionRef<absl::Status(Database&)>;

  // The most descriptors that it holds: twice its open files while it is
  // replaced, and a few for its seal, its locks and a backup.
  static constexpr int kMostDescriptors = 300;

  // Makes the store if `folder` is missing or empty. Of one that is there, it
  // changes no file until the first write, or StartWriting(). `backups` is for
  // the account of the disk.
  static absl::StatusOr<std::unique_ptr<Database>> Open(
      const std::filesystem::path& folder,
      Lifetime lifetime = Lifetime::kLasting,
      const std::filesystem::path& backups = {});

  // One that is never written, in kRead or kSalvage. It takes no lock.
  static absl::StatusOr<std::unique_ptr<Database>> OpenToRead(
      const std::filesystem::path& folder, Mode mode = Mode::kRead);

  // Makes one in the new `folder`, of what `fill` writes to it.
  static absl::Status Build(const std::filesystem::path& folder, Fill fill);

  ~Database();

  absl::Status StartWriting();

  absl::StatusOr<std::optional<std::string>> Get(std::string_view key) const;

  // Visits the keys under `prefix`, which ends in "/", from `prefix + start`
  // or, with no `start`, from the end at which `order` begins.
  absl::Status Scan(std::string_view prefix, std::string_view start,
                    Order order, Visitor visit,
                    Cleared cleared = Cleared::kPerhaps) const;

  // Fails if the disk has no room for so much more.
  absl::Status CheckRoomFor(uint64_t bytes);
  // A write that fails may have been made all the same. A synced one is
  // acknowledged.
  absl::Status Write(Changes& changes, Sync sync);
  absl::Status SyncAll();
  // From now on the store is refused, should it lack anything that is synced.
  void Acknowledge() const;
  // Moves all writes from the log into tables.
  absl::Status Flush();

  // Gives back the disk space of a `prefix` that has been deleted, and that
  // nothing writes to meanwhile. What cannot be given now follows by itself.
  void Free(std::string_view prefix);
  // How often that was called.
  uint64_t deletions() const { return deletions_; }
  // Whether it knows of no damage, and has room to spare.
  bool IsAtEase();

  // OK if it can serve, and else why not. A full disk still serves reads and
  // deletions. It never waits for the disk.
  absl::Status Health() const { return faults_.outage(); }
  // Tries to end an outage, or begins one that is due.
  void Tend();

  // The first damage that was met. A reader notes what only it can see.
  absl::Status damage() const { return faults_.damage(); }
  absl::Status NoteDamage(absl::Status damage) const;
  // For when it is gone.
  void ForgetDamage();
  // Reads each table against its checksums.
  absl::Status VerifyTables() const;

  // Links or copies its files, as of now, into `folder`.
  absl::Status CopyFiles(const std::filesystem::path& folder);

  // Puts what `fill` writes to an empty database in the place of this one, at
  // once or not at all. Reads go on meanwhile, and writes wait.
  absl::Status Replace(Fill fill);
  // Holds off Replace(), from writes that mean nothing without one another.
  std::shared_lock<std::shared_mutex> Hold() {
    return std::shared_lock(replacing_);
  }

  DiskUse MeasureDisk() const;

 private:
  using Use = absl::FunctionRef<absl::Status(RocksConnection&)>;

  // Where Replace() builds, in the store's folder.
  static constexpr std::string_view kNextFolder = "next";

  explicit Database(std::filesystem::path path);

  // With `connecting_` held alone.
  absl::Status Connect(Mode mode);
  absl::Status Read(Use use) const;
  absl::Status Change(Use use);
  absl::Status WriteOnce(Changes& changes, Sync sync);
  absl::Status Explained(absl::Status status) const;

  const std::filesystem::path path_;
  std::unique_ptr<StoreFolder> folder_;  // Only of one that lasts.
  mutable Faults faults_;
  std::atomic<uint64_t> deletions_ = 0;

  // The locks, in the order in which they are taken.
  std::shared_mutex replacing_;
  Mutex syncing_;
  uint64_t synced_writes_ ABSL_GUARDED_BY(syncing_) = 0;
  Mutex writing_;  // Between two writes, the logs end with whole records.
  std::atomic<uint64_t> writes_ = 0;
  mutable std::shared_mutex connecting_;
  std::unique_ptr<RocksConnection>
      connection_;  // None if it could not be opened.
};

}  // namespace lode

#endif  // LODE_SERVER_STORE_DATABASE_H_
