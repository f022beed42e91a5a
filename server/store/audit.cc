#include "server/store/audit.h"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <optional>
#include <utility>

#include "base/status.h"
#include "base/words.h"
#include "server/store/disk.h"
#include "server/store/folder.h"
#include "server/store/journal.h"

namespace lode {
namespace {

namespace fs = std::filesystem;

class Auditor {
 public:
  explicit Auditor(const fs::path& folder)
      : folder_(folder), files_(folder / kRocksFolder) {}

  absl::StatusOr<Audit> Run() && {
    LODE_ASSIGN_OR_RETURN(const std::string manifest, NameOfManifest());
    seal_ = Seal::Read(folder_);
    // Release 0.1.0 keeps no seal, and may have had the store since.
    if (seal_ && !manifest.empty() && !seal_->contains(manifest)) seal_.reset();
    if (!manifest.empty()) LODE_RETURN_IF_ERROR(ReadManifest(manifest));
    LODE_ASSIGN_OR_RETURN(const auto logs, ListLogs(folder_));
    for (const std::string& log : logs) LODE_RETURN_IF_ERROR(ReadLog(log));

    for (const auto& [name, bytes] : seal_.value_or(Lengths())) {
      if (IsLog(name) && !audit_.sound.contains(name))
        audit_.log_damage.push_back(fmt::format("the log {} is missing", name));
    }
    // Only a backup, which has no lock, and a store in the making have none.
    // RocksDB leaves obsolete logs behind if they are empty.
    const bool has_log =
        !logs.empty() &&
        std::strtoull(logs.back().c_str(), nullptr, 10) >= oldest_log_;
    if (!seal_ && !has_log && Has("LOCK") && manifest != "MANIFEST-000001")
      audit_.log_damage.emplace_back("its log is missing");
    return std::move(audit_);
  }

 private:
  bool Has(const std::string& name) const {
    std::error_code error;
    return fs::is_regular_file(files_ / name, error) ||
           (error && error != std::errc::no_such_file_or_directory);
  }

  // Empty if it is lost.
  absl::StatusOr<std::string> NameOfManifest() {
    std::ifstream file(files_ / "CURRENT");
    if (!file && errno != ENOENT) return CannotUse(files_ / "CURRENT", errno);
    std::string name;
    std::getline(file, name);
    if (!file.good() || !IsManifest(name) ||
        name.find('\0') != std::string::npos) {
      audit_.index_damage.emplace_back("the file CURRENT is lost or broken");
    } else if (!Has(name)) {
      audit_.index_damage.push_back(
          fmt::format("the index {} is missing", Quoted(name)));
    } else {
      return name;
    }
    return "";
  }

  // Notes what is sound of a journal, and returns whether that is enough.
  bool Accept(const std::string& name, uint64_t sound_bytes, bool ends_well) {
    audit_.sound[name] = sound_bytes;
    if (!seal_) return ends_well;
    return sound_bytes >= (audit_.acknowledged[name] = (*seal_)[name]);
  }

  absl::Status ReadManifest(const std::string& name) {
    LODE_ASSIGN_OR_RETURN(
        const Journal journal,
        ReadJournal(files_ / name, [&](std::string_view record, bool is_late) {
          if (is_late) return;
          next_ = std::max(next_, LastChangeKnown(record) + 1);
          oldest_log_ = std::max(oldest_log_, OldestLogNeeded(record));
        }));
    // Its records are small, and a kill does not tear them.
    if (!Accept(name, journal.sound_bytes,
                journal.end == Journal::End::kClean)) {
      audit_.index_damage.push_back(
          fmt::format("the index {} is cut or broken after byte {}", name,
                      Grouped(journal.sound_bytes)));
    }
    return absl::OkStatus();
  }

  absl::Status ReadLog(const std::string& name) {
    std::optional<uint64_t> first;
    uint64_t end = 0;
    LODE_ASSIGN_OR_RETURN(
        const Journal journal,
        ReadJournal(files_ / name, [&](std::string_view record, bool is_late) {
          if (is_late) return;
          if (!first) first = NumbersOfWrite(record).first;
          end = NumbersOfWrite(record).end;
        }));
    // A write counts only if all before it do. Other damage explains a gap.
    const bool follows = first.value_or(0) <= next_ || !audit_.Verdict().ok();
    if (follows) next_ = std::max(next_, end);
    if (Accept(name, follows ? journal.sound_bytes : 0,
               follows && journal.end != Journal::End::kBroken)) {
      if (!follows || journal.end != Journal::End::kClean)
        audit_.unfinished.push_back(name);
    } else if (follows) {
      audit_.log_damage.push_back(
          fmt::format("the log {} is cut or broken after byte {}", name,
                      Grouped(journal.sound_bytes)));
    } else {
      audit_.log_damage.push_back(
          fmt::format("the writes before the log {} are missing", name));
    }
    return absl::OkStatus();
  }

  const fs::path folder_;
  const fs::path files_;
  std::optional<Lengths> seal_;
  uint64_t next_ = 1;        // The first change that nothing read so far has.
  uint64_t oldest_log_ = 0;  // That the index needs.
  Audit audit_;
};

}  // namespace

absl::Status Audit::Verdict() const {
  if (!index_damage.empty()) return Damaged(index_damage.front());
  if (!log_damage.empty()) return Damaged(log_damage.front());
  return absl::OkStatus();
}

absl::StatusOr<Audit> AuditJournals(const fs::path& folder) {
  return Auditor(folder).Run();
}

absl::Status SealAsItIs(const fs::path& folder) {
  LODE_ASSIGN_OR_RETURN(const Audit audit, AuditJournals(folder));
  LODE_RETURN_IF_ERROR(audit.Verdict());
  LODE_ASSIGN_OR_RETURN(const auto seal, Seal::Make(folder, audit.sound));
  return seal->Sync();
}

absl::StatusOr<std::vector<std::string>> ListLogs(const fs::path& folder) {
  std::vector<std::string> logs;
  std::error_code error;
  for (fs::directory_iterator entry(folder / kRocksFolder, error);
       entry != fs::directory_iterator(); entry.increment(error)) {
    std::string name = entry->path().filename();
    if (IsLog(name)) logs.push_back(std::move(name));
  }
  if (error && error != std::errc::no_such_file_or_directory)
    return CannotUse(folder / kRocksFolder, error.value());
  std::ranges::sort(logs, {}, [](const std::string& name) {
    return std::pair(name.size(), name);
  });
  return logs;
}

}  // namespace lode
