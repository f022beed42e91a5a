#include "server/store/salvage.h"

#include <cerrno>
#include <cstdlib>

#include <rocksdb/db.h>
#include <rocksdb/write_batch.h>

#include "base/status.h"
#include "server/store/audit.h"
#include "server/store/journal.h"
#include "server/store/rocks.h"

namespace lode {

absl::StatusOr<std::unique_ptr<Salvage>> Salvage::Gather(
    const std::filesystem::path& store) {
  std::error_code error;
  std::string path =
      std::filesystem::temp_directory_path(error) / "lode-salvage-XXXXXX";
  if (error) return CannotUse("TMPDIR", error.value());
  if (mkdtemp(path.data()) == nullptr) return CannotUse(path, errno);
  std::unique_ptr<Salvage> salvage(new Salvage(path));
  LODE_RETURN_IF_ERROR(salvage->IndexTables(store));
  LODE_RETURN_IF_ERROR(salvage->ReplayLogs(store));
  LODE_ASSIGN_OR_RETURN(salvage->database_,
                        Database::OpenToRead(path, Database::Mode::kSalvage));
  return salvage;
}

Salvage::~Salvage() {
  database_.reset();
  std::error_code error;
  std::filesystem::remove_all(path_, error);
}

// RocksDB reads the tables through links, and moves aside those of broken ones.
absl::Status Salvage::IndexTables(const std::filesystem::path& store) {
  namespace fs = std::filesystem;
  const fs::path files = path_ / kRocksFolder;
  LODE_RETURN_IF_ERROR(MakeFolder(files));
  std::vector<std::string> tables;
  std::error_code error;
  for (fs::directory_iterator entry(fs::absolute(store / kRocksFolder), error);
       entry != fs::directory_iterator(); entry.increment(error)) {
    if (entry->path().extension() != ".sst") continue;
    tables.push_back(entry->path().filename());
    fs::create_symlink(entry->path(), files / tables.back(), error);
    if (error) break;
  }
  if (error) return CannotUse(store / kRocksFolder, error.value());
  LODE_RETURN_IF_ERROR(FromRocks(rocksdb::RepairDB(files, SalvageOptions())));
  for (const std::string& table : tables) {
    if (!fs::exists(files / table, error)) broken_tables_.push_back(table);
  }
  return absl::OkStatus();
}

// RocksDB itself would drop up to 32 KiB after each flaw.
absl::Status Salvage::ReplayLogs(const std::filesystem::path& store) const {
  LODE_ASSIGN_OR_RETURN(
      const auto db,
      OpenRocks(SalvageOptions(), path_ / kRocksFolder, /*read_only=*/false));
  const uint64_t last_in_tables = db->GetLatestSequenceNumber();
  rocksdb::WriteOptions options;
  options.disableWAL = true;
  absl::Status replayed;
  const auto replay = [&](std::string_view record, bool) {
    if (NumbersOfWrite(record).first <= last_in_tables) return;
    rocksdb::WriteBatch batch{std::string(record)};
    replayed.Update(FromRocks(db->Write(options, &batch)));
  };
  LODE_ASSIGN_OR_RETURN(const auto logs, ListLogs(store));
  for (const std::string& log : logs) {
    LODE_RETURN_IF_ERROR(
        ReadJournal(store / kRocksFolder / log, replay).status());
  }
  LODE_RETURN_IF_ERROR(replayed);
  return FromRocks(db->Flush({}));
}

}  // namespace lode
