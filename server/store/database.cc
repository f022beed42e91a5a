#include "server/store/database.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <system_error>
#include <utility>

#include <rocksdb/db.h>
#include <rocksdb/options.h>
#include <rocksdb/table.h>
#include <rocksdb/write_batch.h>

#include "base/status.h"
#include "base/utf8.h"
#include "base/words.h"

namespace lode {
namespace {

namespace fs = std::filesystem;

// Beside RocksDB's folder and not in it, so that it is read before any change.
constexpr std::string_view kFormatFile = "FORMAT";
constexpr std::string_view kFormatPrefix = "lode store ";

absl::Status FromRocks(const rocksdb::Status& status) {
  if (status.ok()) return absl::OkStatus();
  const absl::StatusCode code =
      status.IsNoSpace()      ? absl::StatusCode::kResourceExhausted
      : status.IsCorruption() ? absl::StatusCode::kDataLoss
                              : absl::StatusCode::kInternal;
  return Error(code, "the store failed: {}", AsUtf8(status.ToString()));
}

// The first key after all that start with `prefix`.
std::string PastAll(std::string_view prefix) {
  std::string end(prefix);
  ++end.back();
  return end;
}

absl::Status WriteFormat(const fs::path& file) {
  const std::string line =
      fmt::format("{}{}\n", kFormatPrefix, Database::kFormatVersion);
  const int descriptor = open(file.c_str(), O_WRONLY | O_CREAT, 0644);
  const bool written = descriptor >= 0 &&
                       write(descriptor, line.data(), line.size()) ==
                           static_cast<ssize_t>(line.size()) &&
                       fsync(descriptor) == 0;
  const std::error_code error(errno, std::generic_category());
  if (descriptor >= 0) close(descriptor);
  if (written) return absl::OkStatus();
  return FailedPrecondition("cannot write {}: {}", file.string(),
                            error.message());
}

// A new volume has lost+found, and a first start that was cut off may have left
// an empty format file.
bool IsUnused(const fs::path& folder, std::error_code& error) {
  for (fs::directory_iterator entry(folder, error);
       entry != fs::directory_iterator(); entry.increment(error)) {
    const fs::path name = entry->path().filename();
    if (name == "lost+found") continue;
    if (name != kFormatFile || entry->file_size(error) > 0) return false;
  }
  return true;
}

absl::Status CheckFormat(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  const bool unused = !error && IsUnused(folder, error);
  if (error) {
    return FailedPrecondition("cannot use the folder {}: {}", folder.string(),
                              error.message());
  }
  if (unused) return WriteFormat(folder / kFormatFile);

  std::string line;
  std::getline(std::ifstream(folder / kFormatFile), line);
  if (!line.starts_with(kFormatPrefix)) {
    return FailedPrecondition(
        "{} holds other files and no Lode store; give a new or empty folder",
        folder.string());
  }
  const std::string version = line.substr(kFormatPrefix.size());
  if (version == Database::kFormatVersion) return absl::OkStatus();
  return FailedPrecondition(
      "the store in {} has format {}, and this server reads format {}; it "
      "needs a newer Lode",
      folder.string(), Quoted(version), Database::kFormatVersion);
}

rocksdb::Options MakeOptions() {
  rocksdb::Options options;
  options.create_if_missing = true;
  options.compression = rocksdb::kLZ4Compression;
  options.write_buffer_size = size_t{32} << 20;
  options.max_write_buffer_number = 3;
  options.max_open_files = 256;
  // Opening starts these threads even when there are no files to open.
  options.max_file_opening_threads = 1;
  options.keep_log_file_num = 3;
  options.max_log_file_size = size_t{16} << 20;
  // Else even an empty store takes the room of a full write buffer.
  options.allow_fallocate = false;
  return options;
}

}  // namespace

std::string KeyNumber(uint64_t number) {
  std::string bytes(8, '\0');
  for (int i = 7; i >= 0; --i, number >>= 8) {
    bytes[i] = static_cast<char>(number & 0xFF);
  }
  return bytes;
}

uint64_t ParseKeyNumber(std::string_view bytes) {
  uint64_t number = 0;
  for (const unsigned char byte : bytes) number = number << 8 | byte;
  return number;
}

Changes::Changes() : batch_(std::make_unique<rocksdb::WriteBatch>()) {}

Changes::~Changes() = default;

void Changes::Put(std::string_view key, std::string_view value) {
  status_.Update(FromRocks(batch_->Put(key, value)));
}

void Changes::Delete(std::string_view key) {
  status_.Update(FromRocks(batch_->Delete(key)));
}

void Changes::DeleteAll(std::string_view prefix) {
  status_.Update(FromRocks(batch_->DeleteRange(prefix, PastAll(prefix))));
}

absl::StatusOr<std::unique_ptr<Database>> Database::Open(const fs::path& folder,
                                                         Lifetime lifetime) {
  if (lifetime == Lifetime::kLasting) {
    LODE_RETURN_IF_ERROR(CheckFormat(folder));
  }
  rocksdb::DB* db = nullptr;
  const rocksdb::Status status =
      rocksdb::DB::Open(MakeOptions(), folder / "rocksdb", &db);
  if (status.IsIOError() &&
      status.ToString().find("/LOCK") != std::string::npos) {
    return FailedPrecondition("another server is using the store in {} ({})",
                              folder.string(), status.ToString());
  }
  LODE_RETURN_IF_ERROR(FromRocks(status));
  return std::unique_ptr<Database>(
      new Database(std::unique_ptr<rocksdb::DB>(db), lifetime));
}

Database::Database(std::unique_ptr<rocksdb::DB> db, Lifetime lifetime)
    : db_(std::move(db)), lifetime_(lifetime) {}

Database::~Database() = default;

absl::StatusOr<std::optional<std::string>> Database::Get(
    std::string_view key) const {
  std::string value;
  const rocksdb::Status status = db_->Get({}, key, &value);
  if (status.IsNotFound()) return std::nullopt;
  LODE_RETURN_IF_ERROR(FromRocks(status));
  return value;
}

absl::Status Database::Scan(std::string_view prefix, std::string_view start,
                            Order order, Visitor visit) const {
  const std::string first = fmt::format("{}{}", prefix, start);
  const std::string end = PastAll(prefix);
  const rocksdb::Slice lower = prefix;
  const rocksdb::Slice upper = end;
  rocksdb::ReadOptions options;
  options.iterate_lower_bound = &lower;
  options.iterate_upper_bound = &upper;
  const std::unique_ptr<rocksdb::Iterator> at(db_->NewIterator(options));
  if (order == Order::kRising) {
    at->Seek(first);
  } else if (start.empty()) {
    at->SeekToLast();
  } else {
    at->SeekForPrev(first);
  }
  while (at->Valid() && visit(at->key().ToStringView().substr(prefix.size()),
                              at->value().ToStringView())) {
    order == Order::kRising ? at->Next() : at->Prev();
  }
  return FromRocks(at->status());
}

absl::Status Database::Write(Changes& changes, Sync sync) {
  LODE_RETURN_IF_ERROR(changes.status_);
  rocksdb::WriteOptions options;
  options.disableWAL = lifetime_ == Lifetime::kScratch;
  options.sync = sync == Sync::kYes && !options.disableWAL;
  return FromRocks(db_->Write(options, changes.batch_.get()));
}

absl::Status Database::Compact(std::string_view prefix) {
  const std::string end = PastAll(prefix);
  const rocksdb::Slice lower = prefix;
  const rocksdb::Slice upper = end;
  rocksdb::CompactRangeOptions options;
  options.exclusive_manual_compaction = false;
  return FromRocks(db_->CompactRange(options, &lower, &upper));
}

}  // namespace lode
