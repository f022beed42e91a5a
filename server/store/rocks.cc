#include "server/store/rocks.h"

#include <sys/resource.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <string>
#include <system_error>
#include <utility>

#include <rocksdb/cache.h>
#include <rocksdb/flush_block_policy.h>
#include <rocksdb/table.h>
#include <rocksdb/version.h>

#include "base/status.h"
#include "base/utf8.h"
#include "server/store/disk.h"
#include "server/store/keys.h"

namespace lode {
namespace {

// A damaged byte takes its block with it, so a block holds one family of keys.
class BlocksByFamily final : public rocksdb::FlushBlockPolicy {
 public:
  bool Update(const rocksdb::Slice& key, const rocksdb::Slice& value) override {
    constexpr size_t kBlockBytes = size_t{16} << 10;
    constexpr size_t kTrailerBytes = 8;  // RocksDB's own, after our key.
    const std::string_view family =
        keys::Family({key.data(), key.size() - kTrailerBytes});
    const bool ends_block =
        bytes_ > 0 && (bytes_ >= kBlockBytes || family != family_);
    bytes_ = (ends_block ? 0 : bytes_) + key.size() + value.size();
    family_ = family;
    return ends_block;
  }

 private:
  std::string family_;
  size_t bytes_ = 0;
};

class BlocksByFamilyFactory final : public rocksdb::FlushBlockPolicyFactory {
 public:
  const char* Name() const override { return "BlocksByFamily"; }

  rocksdb::FlushBlockPolicy* NewFlushBlockPolicy(
      const rocksdb::BlockBasedTableOptions&,
      const rocksdb::BlockBuilder&) const override {
    return new BlocksByFamily;
  }
};

rocksdb::BlockBasedTableOptions TableOptions() {
  using Options = rocksdb::BlockBasedTableOptions;
  Options options;
  // The newest that RocksDB 7.8 reads, so that any build opens any other's
  // store.
  options.format_version = 5;
  options.flush_block_policy_factory =
      std::make_shared<BlocksByFamilyFactory>();
  // The index then tells what a block lacks, and no neighbor has to read it.
  options.index_type = Options::kBinarySearchWithFirstKey;
  options.index_shortening = Options::IndexShorteningMode::kNoShortening;
  options.block_cache =
      rocksdb::NewLRUCache(size_t{8} << 20, /*num_shard_bits=*/1);
  // Else each open table holds its index beside the cache.
  options.cache_index_and_filter_blocks = true;
  return options;
}

// See Database::kMostDescriptors. Under a low limit, the server keeps only half
// of its descriptors from its connections.
int MostOpenFiles() {
  rlimit limit = {};
  getrlimit(RLIMIT_NOFILE, &limit);
  return static_cast<int>(std::min<rlim_t>(128, limit.rlim_cur / 8));
}

}  // namespace

rocksdb::Options RocksOptions(uint64_t margin_bytes) {
  rocksdb::Options options;
  options.compression = rocksdb::kLZ4Compression;
  options.table_factory.reset(
      rocksdb::NewBlockBasedTableFactory(TableOptions()));
  options.write_buffer_size = margin_bytes / 8;
  options.max_write_buffer_number = 2;
  options.target_file_size_base = margin_bytes / 8;
  options.max_bytes_for_level_base = margin_bytes / 4;
  options.level_compaction_dynamic_level_bytes = false;  // Later the default.
  options.max_compaction_bytes = margin_bytes;
  options.level0_slowdown_writes_trigger = 12;
  options.level0_stop_writes_trigger = 12;
  // It is shown whole records alone.
  options.wal_recovery_mode = rocksdb::WALRecoveryMode::kAbsoluteConsistency;
  options.max_open_files = MostOpenFiles();
  options.table_cache_numshardbits = 1;  // Each shard rounds its share up.
  // Opening starts these threads even when there are no files to open.
  options.max_file_opening_threads = 1;
  options.keep_log_file_num = 3;
  options.max_log_file_size = margin_bytes / 32;
  options.max_manifest_file_size = margin_bytes / 8;
  // Else even an empty store takes the room of a full write buffer.
  options.allow_fallocate = false;
  return options;
}

rocksdb::Options SalvageOptions() {
  rocksdb::Options options = RocksOptions(MostMarginBytes());
  options.disable_auto_compactions = true;
  options.force_consistency_checks = false;
  return options;
}

absl::StatusOr<std::unique_ptr<rocksdb::DB>> OpenRocks(
    const rocksdb::Options& options, const std::string& path, bool read_only) {
#if ROCKSDB_MAJOR >= 10
  std::unique_ptr<rocksdb::DB> db;
#else
  rocksdb::DB* db = nullptr;
#endif
  LODE_RETURN_IF_ERROR(
      FromRocks(read_only ? rocksdb::DB::OpenForReadOnly(options, path, &db)
                          : rocksdb::DB::Open(options, path, &db)));
  return std::unique_ptr<rocksdb::DB>(std::exchange(db, nullptr));
}

absl::Status FromRocks(const rocksdb::Status& status) {
  if (status.ok()) return absl::OkStatus();
  const std::string cause = AsUtf8(status.ToString());
  // RocksDB keeps only the words of most of the system's errors.
  const auto is = [&](int error) {
    return status.IsIOError() &&
           cause.ends_with(std::generic_category().message(error));
  };
  if (status.IsNoSpace() || is(EDQUOT)) return DiskFull();
  if (is(EFBIG)) return FileTooLarge();
  if (status.IsCorruption() || status.IsPathNotFound()) return Damaged(cause);
  return Error(absl::StatusCode::kInternal, "the store failed: {}", cause);
}

}  // namespace lode
